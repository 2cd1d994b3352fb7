package org.pbamo.cli;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbamo.encoding.Choice;
import org.pbamo.model.Problem;
import org.pbamo.opb.ProblemFile;
import org.pbamo.sat4j.Listener;
import org.pbamo.sat4j.Model;
import org.pbamo.sat4j.Result;
import org.pbamo.sat4j.Status;

/**
 * Prints the competition's lines, and the progress. Whichever thread ends the run first prints the
 * statistics and the one {@code s} line, with the best model so far, and nothing is printed after
 * that.
 */
final class Announcer implements Listener {
  private final Console console;
  private final StatusLine statusLine;
  private final boolean verbose;
  private final boolean solverExitCodes;
  private final Runnable onLostOutput;
  private final long start = System.nanoTime();
  private @Nullable ProblemFile file;
  private @Nullable Result best;
  private @Nullable Integer exitStatus;
  private long listed;

  Announcer(Console console, boolean verbose, boolean solverExitCodes, Runnable onLostOutput) {
    this.console = console;
    this.onLostOutput = onLostOutput;
    this.verbose = verbose;
    this.solverExitCodes = solverExitCodes;
    statusLine = new StatusLine(console.err());
  }

  synchronized void begin(ProblemFile read) {
    file = read;
    // A formatter that is first loaded on a full heap stays broken, and the answer needs it.
    String unused = state();
  }

  synchronized boolean hasModel() {
    return best != null && best.hasModel();
  }

  @Override
  public synchronized void modelImproved(Result soFar) {
    if (optimizes()) {
      print("o " + soFar.decimalValue().toPlainString());
    }
    note("model", soFar);
  }

  @Override
  public synchronized void boundImproved(Result soFar) {
    if (optimizes()) {
      note("bound", soFar);
    }
  }

  /** Brings the terminal's line up to date. While the file is read, warnings have the terminal. */
  synchronized void showProgress() {
    if (console.isTerminal() && !verbose && file != null && exitStatus == null) {
      statusLine.show(state());
    }
  }

  synchronized void hideProgress() {
    statusLine.clear();
  }

  /** Takes the answer, before the models are listed. */
  synchronized void settle(Result result) {
    best = result;
  }

  /** Prints the next of several models, and returns how many there have been. */
  synchronized long list(Result next) {
    listed++;
    print(
        "c model "
            + listed
            + (optimizes() ? ", value " + next.decimalValue().toPlainString() : ""));
    printModel(next.model());
    return listed;
  }

  synchronized void noteNoMoreModels() {
    print("c no more models");
  }

  synchronized void conclude(Result result, List<Choice> choices) {
    best = result;
    EncodingFlags.describe(choices).forEach(this::print);
  }

  /** Prints the answer unless that is done, and returns the exit status that goes with it. */
  synchronized int finish() {
    if (exitStatus == null) {
      if (best != null) {
        printStatistics(best);
      }
      int code = printStatus(best == null ? Status.UNKNOWN : best.status());
      if (best != null && best.hasModel() && listed == 0) {
        printModel(best.model());
      }
      exitStatus = solverExitCodes ? code : 0;
    }
    return exitStatus;
  }

  private void note(String improved, Result soFar) {
    best = soFar;
    if (verbose) {
      print("c " + state() + ": " + improved + " by " + soFar.statistics().strategy());
    }
  }

  private String state() {
    return ProgressText.state(Duration.ofNanos(System.nanoTime() - start), best, optimizes());
  }

  private void printStatistics(Result result) {
    print("c " + ProgressText.counts(result.statistics()));
    if (verbose) {
      ProgressText.shares(result.statistics()).forEach(share -> print("c " + share));
    }
    if (optimizes() && result.status() != Status.UNSATISFIABLE && result.hasProvenBound()) {
      print("c proven bound " + result.decimalProvenBound().toPlainString());
    }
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

  private void printModel(Model model) {
    print(String.join(System.lineSeparator(), ModelLines.of(model, Objects.requireNonNull(file))));
  }

  private boolean optimizes() {
    return file != null && file.problem().goal() != Problem.Goal.SATISFY;
  }

  private void print(String line) {
    if (exitStatus == null) {
      statusLine.clear();
      console.out().println(line);
      // This also flushes.
      if (console.out().checkError()) {
        onLostOutput.run();
      }
    }
  }
}
