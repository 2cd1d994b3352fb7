package org.pbamo.examples;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.pbamo.model.IntegerVariable;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.Result;
import org.pbamo.sat4j.Status;

/**
 * Multi-mode project scheduling: each job runs in one of its modes, after its predecessors, within
 * what each renewable resource offers at a time and each other resource in all. The last job
 * follows all others, and is to start as early as it can.
 *
 * <p>No group is stated for the resource sums. The library finds them from modes and precedences.
 */
public record MultiMode(List<Job> jobs, List<Integer> renewable, List<Integer> totals) {
  /** A way to do a job, with its use of each resource of either kind. */
  public record Mode(int duration, List<Integer> renewable, List<Integer> totals) {}

  /** A job, whose successors are later jobs, counting from 0. */
  public record Job(List<Mode> modes, List<Integer> successors) {}

  /** Solves the PSPLIB file named, or else a seeded instance. */
  public static void main(String[] arguments) throws IOException {
    MultiMode project =
        arguments.length == 0 ? random(new Random(1), 7) : ProjectFile.read(Path.of(arguments[0]));
    // The model grows with the horizon, so start with one near the critical path.
    int longest = project.jobs.stream().mapToInt(job -> durations(job).max().orElseThrow()).sum();
    int horizon = Math.min(longest, project.network().criticalPath() * 3 / 2 + 1);
    Formulation formulation = new Formulation(project, horizon);
    Result result = Solving.attempt(formulation.problem.build());
    while (result.status() == Status.UNSATISFIABLE && horizon < longest) {
      horizon = Math.min(longest, horizon * 3 / 2 + 1);
      formulation = new Formulation(project, horizon);
      result = Solving.attempt(formulation.problem.build());
    }
    Solving.announce(result);
    if (result.hasModel()) {
      formulation.print(result);
    }
  }

  static MultiMode random(Random random, int jobCount) {
    List<Job> jobs = new ArrayList<>();
    for (int job = 0; job < jobCount; job++) {
      int duration = 1 + random.nextInt(3);
      Mode fast =
          new Mode(duration, List.of(3 + random.nextInt(3)), List.of(4 + random.nextInt(4)));
      Mode slow =
          new Mode(duration + 2, List.of(1 + random.nextInt(2)), List.of(1 + random.nextInt(3)));
      jobs.add(
          new Job(List.of(fast, slow), List.of(Math.min(jobCount, job + 2 + random.nextInt(3)))));
    }
    jobs.add(new Job(List.of(new Mode(0, List.of(0), List.of(0))), List.of()));
    return new MultiMode(jobs, List.of(6), List.of(4 * jobCount));
  }

  private static IntStream durations(Job job) {
    return job.modes().stream().mapToInt(Mode::duration);
  }

  private Network network() {
    return new Network(
        jobs.stream().map(job -> durations(job).min().orElseThrow()).toList(),
        jobs.stream().map(Job::successors).toList());
  }

  /** The time-indexed model up to a horizon. */
  private static final class Formulation {
    final Problem.Builder problem = Problem.builder();
    final MultiMode project;
    final Starts starts;
    final int[][] modes;
    final Sum.Builder[][] loads;
    final Sum.Builder[] consumed;

    Formulation(MultiMode project, int horizon) {
      this.project = project;
      starts = new Starts(problem, project.network(), horizon);
      modes = new int[project.jobs.size()][];
      loads = new Sum.Builder[project.renewable.size()][];
      Arrays.setAll(loads, unused -> Starts.sums(horizon));
      consumed = Starts.sums(project.totals.size());
      for (int job = 0; job < modes.length; job++) {
        modes[job] = problem.newVariables(project.jobs.get(job).modes().size());
        problem.exactlyOne(modes[job]);
        for (int mode = 0; mode < modes[job].length; mode++) {
          addMode(job, project.jobs.get(job).modes().get(mode), modes[job][mode], horizon);
        }
      }
      for (int resource = 0; resource < loads.length; resource++) {
        for (Sum.Builder load : loads[resource]) {
          problem.add(load.build().atMost(project.renewable.get(resource)));
        }
      }
      for (int resource = 0; resource < consumed.length; resource++) {
        problem.add(consumed[resource].build().atMost(project.totals.get(resource)));
      }
      problem.minimize(starts.makespan());
    }

    private void addMode(int job, Mode mode, int chosen, int horizon) {
      starts.precedences(job, mode.duration()).forEach(each -> problem.add(each.onlyIf(chosen)));
      for (int resource = 0; resource < consumed.length; resource++) {
        consumed[resource].add(mode.totals().get(resource), chosen);
      }
      IntegerVariable start = starts.of(job);
      long end = mode.duration() == 0 ? 0 : Math.min(horizon, start.max() + mode.duration());
      for (int time = (int) start.min(); time < end; time++) {
        int running =
            problem.newProduct(
                chosen,
                start.literalAtMost(time),
                start.literalAtLeast(time - mode.duration() + 1L));
        for (int resource = 0; resource < loads.length; resource++) {
          loads[resource][time].add(mode.renewable().get(resource), running);
        }
      }
    }

    void print(Result result) {
      for (int job = 0; job < modes.length; job++) {
        int mode = Solving.chosen(modes[job], result.model());
        starts.printBar(
            job,
            "mode " + (mode + 1) + ", ",
            project.jobs.get(job).modes().get(mode).duration(),
            result.model());
      }
      System.out.println("Makespan: " + result.value());
    }
  }
}
