package org.pbamo.examples;

import java.time.Duration;
import java.util.stream.IntStream;
import org.pbamo.model.Problem;
import org.pbamo.sat4j.Model;
import org.pbamo.sat4j.PbAmo;
import org.pbamo.sat4j.Result;
import org.pbamo.sat4j.SearchOptions;
import org.sat4j.minisat.SolverFactory;

/** What the examples for the problem classes do alike once they have a problem. */
final class Solving {
  private Solving() {}

  /** Solves for up to a minute, and says so if no optimum is proved by then. */
  static Result solve(Problem problem) {
    Result result = attempt(problem);
    announce(result);
    return result;
  }

  static Result attempt(Problem problem) {
    SearchOptions options = SearchOptions.defaults().withTimeLimit(Duration.ofMinutes(1));
    return PbAmo.on(SolverFactory.newDefault()).solve(problem, options);
  }

  static void announce(Result result) {
    System.out.println(
        switch (result.status()) {
          case OPTIMAL -> "An optimal solution:";
          case FEASIBLE -> "The best solution found in a minute:";
          case UNSATISFIABLE -> "There is no solution.";
          case UNKNOWN -> "No solution was found in a minute.";
        });
  }

  /** The position of the true literal in an exactly-one group. */
  static int chosen(int[] group, Model model) {
    return IntStream.range(0, group.length)
        .filter(at -> model.isTrue(group[at]))
        .findFirst()
        .orElseThrow();
  }
}
