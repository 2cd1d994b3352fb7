package org.pbamo.examples;

import java.util.stream.Stream;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.Model;

/** The start times of a project's jobs, as variables for "has started by time t". */
final class Starts {
  private final Problem.Builder problem;
  private final Network network;
  private final int always;
  private final int[] earliest;
  private final int[] latest;
  private final int[][] started;

  /** The horizon must be at least the critical path. */
  Starts(Problem.Builder problem, Network network, int horizon) {
    this.problem = problem;
    this.network = network;
    always = problem.newVariable();
    problem.clause(always);
    earliest = network.earliestStarts();
    latest = network.latestStarts(horizon);
    started = new int[network.size()][];
    for (int job = 0; job < started.length; job++) {
      started[job] = problem.newVariables(latest[job] - earliest[job]);
      for (int time = earliest[job]; time < latest[job]; time++) {
        problem.clause(-by(job, time), by(job, time + 1));
      }
    }
  }

  static Sum.Builder[] sums(int count) {
    return Stream.generate(Sum::builder).limit(count).toArray(Sum.Builder[]::new);
  }

  /** A literal that is true in every model. */
  int always() {
    return always;
  }

  /** The literal that says that a job starts at this time or before. */
  int by(int job, int time) {
    return time < earliest[job]
        ? -always
        : time >= latest[job] ? always : started[job][time - earliest[job]];
  }

  boolean mayRun(int job, int time, int duration) {
    return duration > 0 && time >= earliest[job] && time < latest[job] + duration;
  }

  /** If the condition holds, the job's successors start at least this long after it. */
  void requirePrecedence(int job, int duration, int condition) {
    for (int next : network.successors().get(job)) {
      for (int time = earliest[next]; time <= latest[next]; time++) {
        problem.clause(-condition, -by(next, time), by(job, time - duration));
      }
    }
  }

  /** The start of the last job. */
  Sum makespan() {
    return startOf(network.size() - 1);
  }

  void printBar(int job, String remark, int duration, Model model) {
    int start = (int) startOf(job).valueIn(model);
    if (duration > 0) {
      System.out.printf(
          "Job %2d: %s%3d to %3d |%s%s%n",
          job + 1, remark, start, start + duration, " ".repeat(start), "#".repeat(duration));
    }
  }

  private Sum startOf(int job) {
    Sum.Builder start = Sum.builder().add(earliest[job], always);
    for (int notYet : started[job]) {
      start.add(1, -notYet);
    }
    return start.build();
  }
}
