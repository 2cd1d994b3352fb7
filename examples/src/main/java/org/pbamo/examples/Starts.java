package org.pbamo.examples;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.pbamo.model.Constraint;
import org.pbamo.model.IntegerVariable;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.Model;

/** The start times of a project's jobs, each an integer variable within the job's time window. */
final class Starts {
  private final Network network;
  private final IntegerVariable[] starts;

  /** The horizon must be at least the critical path. */
  Starts(Problem.Builder problem, Network network, int horizon) {
    this.network = network;
    int[] earliest = network.earliestStarts();
    int[] latest = network.latestStarts(horizon);
    starts = new IntegerVariable[network.size()];
    Arrays.setAll(starts, job -> problem.newInteger(earliest[job], latest[job]));
  }

  static Sum.Builder[] sums(int count) {
    return Stream.generate(Sum::builder).limit(count).toArray(Sum.Builder[]::new);
  }

  IntegerVariable of(int job) {
    return starts[job];
  }

  /** That the job's successors start at least this long after it. */
  List<Constraint> precedences(int job, int duration) {
    return network.successors().get(job).stream()
        .map(
            next ->
                Sum.builder().add(1, starts[next]).add(-1, starts[job]).build().atLeast(duration))
        .toList();
  }

  /** The start of the last job. */
  Sum makespan() {
    return starts[starts.length - 1].toSum();
  }

  void printBar(int job, String remark, int duration, Model model) {
    int start = (int) starts[job].valueIn(model);
    if (duration > 0) {
      System.out.printf(
          "Job %2d: %s%3d to %3d |%s%s%n",
          job + 1, remark, start, start + duration, " ".repeat(start), "#".repeat(duration));
    }
  }
}
