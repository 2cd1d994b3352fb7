package org.pbamo.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbamo.encoding.Choice;
import org.pbamo.model.Problem;
import org.pbamo.sat4j.Model;
import org.pbamo.sat4j.Result;
import org.pbamo.sat4j.Statistics;
import org.pbamo.sat4j.Status;

/**
 * Prints the competition's lines. Whichever thread ends the run first prints the one {@code s}
 * line, with the best model so far, and nothing is printed after it.
 */
final class Announcer {
  private static final int LINE_WIDTH = 100;

  private final PrintWriter out;
  private final boolean solverExitCodes;
  private @Nullable Problem problem;
  private @Nullable Result best;
  private @Nullable Integer exitStatus;
  private long listed;

  Announcer(PrintWriter out, boolean solverExitCodes) {
    this.out = out;
    this.solverExitCodes = solverExitCodes;
  }

  synchronized void begin(Problem read) {
    problem = read;
  }

  synchronized boolean hasModel() {
    return best != null && best.hasModel();
  }

  /** Takes a model that has been checked against the problem. */
  synchronized void improve(Result soFar) {
    best = soFar;
    if (optimizes()) {
      print("o " + soFar.exactValue());
    }
  }

  /** Takes the answer, before the models are listed. */
  synchronized void settle(Result result) {
    best = result;
  }

  /** Prints the next of several models, and returns how many there have been. */
  synchronized long list(Result next) {
    listed++;
    if (exitStatus == null) {
      print("c model " + listed + (optimizes() ? ", value " + next.exactValue() : ""));
      printModel(Objects.requireNonNull(problem), next.model());
    }
    return listed;
  }

  synchronized void noteNoMoreModels() {
    print("c no more models");
  }

  synchronized void conclude(Result result, List<Choice> choices) {
    best = result;
    EncodingFlags.describe(choices).forEach(this::print);
    Statistics counts = result.statistics();
    print(
        String.format(
            Locale.ROOT,
            "c %.2f s, %d models, %d variables and %d clauses added, %d conflicts, %d learned clauses kept, %d nodes",
            counts.elapsed().toMillis() / 1000.0,
            counts.iterations(),
            counts.variablesAdded(),
            counts.clausesAdded(),
            counts.conflicts(),
            counts.learnedClausesKept(),
            counts.nodes()));
    if (optimizes() && result.status() != Status.UNSATISFIABLE) {
      print("c proven bound " + result.exactProvenBound());
    }
  }

  /** Prints the answer unless that is done, and returns the exit status that goes with it. */
  synchronized int finish() {
    if (exitStatus == null) {
      int code = printStatus(best == null ? Status.UNKNOWN : best.status());
      if (problem != null && best != null && best.hasModel() && listed == 0) {
        printModel(problem, best.model());
      }
      exitStatus = solverExitCodes ? code : 0;
    }
    return exitStatus;
  }

  private int printStatus(Status status) {
    record Line(String words, int code) {}
    Line line =
        switch (status == Status.OPTIMAL && !optimizes() ? Status.FEASIBLE : status) {
          case OPTIMAL -> new Line("OPTIMUM FOUND", 30);
          case FEASIBLE -> new Line("SATISFIABLE", 10);
          case UNSATISFIABLE -> new Line("UNSATISFIABLE", 20);
          case UNKNOWN -> new Line("UNKNOWN", 0);
        };
    print("s " + line.words());
    return line.code();
  }

  private void printModel(Problem solved, Model model) {
    StringBuilder line = new StringBuilder("v");
    // The reader numbers the products after the file's own variables.
    for (int variable = 1;
        variable <= solved.variableCount() - solved.products().size();
        variable++) {
      if (line.length() > LINE_WIDTH) {
        out.println(line);
        line.setLength(1);
      }
      line.append(model.isTrue(variable) ? " " : " -").append(solved.name(variable));
    }
    print(line.toString());
  }

  private boolean optimizes() {
    return problem != null && problem.goal() != Problem.Goal.SATISFY;
  }

  private void print(String line) {
    if (exitStatus == null) {
      out.println(line);
      out.flush();
    }
  }
}
