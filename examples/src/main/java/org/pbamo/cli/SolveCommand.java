package org.pbamo.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.commons.cli.Options;
import org.pbamo.model.Problem;
import org.pbamo.opb.ProblemFile;
import org.pbamo.sat4j.Cancellation;
import org.pbamo.sat4j.Models;
import org.pbamo.sat4j.PbAmo;
import org.pbamo.sat4j.Result;
import org.pbamo.sat4j.SearchOptions;
import org.pbamo.sat4j.Status;

/** {@code pbamo solve}. */
final class SolveCommand implements Command {
  /** The search watches the deadline itself. This is for an input that stalls, or a full heap. */
  private static final Duration PATIENCE = Duration.ofMillis(300);

  private static final Duration BETWEEN_UPDATES = Duration.ofMillis(200);

  private final Console console;
  private final Cancellation signal = new Cancellation();

  SolveCommand(Console console) {
    this.console = console;
  }

  @Override
  public String summary() {
    return "Solves a problem, printing the PB competition's lines.";
  }

  @Override
  public void addFlags(Options flags) {
    SolveRequest.addFlags(flags);
  }

  @Override
  public int run(Arguments arguments) throws InterruptedException {
    SolveRequest request = SolveRequest.of(arguments);
    // Once the output is lost, as in a closed pipe, nobody would see what the search finds.
    Announcer announcer =
        new Announcer(
            console, arguments.has("verbose"), arguments.has("solver-exit-codes"), signal::cancel);
    FutureTask<Result> work = new FutureTask<>(() -> solve(request, announcer));
    Thread worker = new Thread(work, "pbamo-solve");
    Thread onSignal = new Thread(() -> haltAfter(worker, announcer));
    if (console.ownsProcess()) {
      Runtime.getRuntime().addShutdownHook(onSignal);
    }
    worker.setDaemon(true);
    worker.start();
    try {
      await(work, announcer, request);
      return announcer.finish();
    } catch (ExecutionException failed) {
      return finishAfter(Objects.requireNonNull(failed.getCause()), announcer);
    } catch (OutOfMemoryError onThisThread) {
      // It is the worker that holds the memory.
      worker.interrupt();
      worker.join();
      return finishAfter(onThisThread, announcer);
    } finally {
      work.cancel(true);
      stopListeningFor(onSignal);
    }
  }

  private int finishAfter(Throwable failure, Announcer announcer) {
    announcer.hideProgress();
    if (Main.isLackOfMemory(failure) && announcer.hasModel()) {
      int status = announcer.finish();
      Main.report(failure, console);
      return status;
    }
    return Main.report(failure, console);
  }

  /** Until the work is done, or overdue. */
  private void await(FutureTask<Result> work, Announcer announcer, SolveRequest request)
      throws InterruptedException, ExecutionException {
    do {
      try {
        work.get(BETWEEN_UPDATES.toNanos(), TimeUnit.NANOSECONDS);
        return;
      } catch (TimeoutException stillRunning) {
        announcer.showProgress();
      }
    } while (!request.timeLeft().plus(PATIENCE).isNegative());
  }

  /** The search gets a moment to stop, so that its statistics are up to date. */
  private void haltAfter(Thread worker, Announcer announcer) {
    signal.cancel();
    try {
      worker.join(PATIENCE.toMillis());
    } catch (InterruptedException hurried) {
      Thread.currentThread().interrupt();
    }
    Runtime.getRuntime().halt(console.exitStatus(announcer.finish()));
  }

  private Result solve(SolveRequest request, Announcer announcer) throws IOException {
    ProblemFile read = ProblemFiles.read(request.file(), request.reading(), console);
    Problem problem = read.problem();
    announcer.begin(read);
    SearchOptions searching = request.search().withCancellation(signal).withListener(announcer);
    PbAmo pb = request.newPbAmo();
    Result result =
        request.models() == null
            ? pb.solve(problem, request.timed(searching))
            : list(pb.models(problem), request, searching, announcer);
    announcer.conclude(result, pb.choices());
    return result;
  }

  /** Returns the result of the first search, which says all that there is to say of the problem. */
  private Result list(
      Models all, SolveRequest request, SearchOptions options, Announcer announcer) {
    long most = Objects.requireNonNull(request.models());
    Result first = all.next(request.timed(options));
    announcer.settle(first);
    SearchOptions unheard = options.withListener(soFar -> {});
    for (Result next = first; next.status() == Status.OPTIMAL; ) {
      if (announcer.list(next) == most || console.out().checkError()) {
        return first;
      }
      next = all.next(request.timed(unheard));
      if (next.status() == Status.UNSATISFIABLE) {
        announcer.noteNoMoreModels();
      } else if (!next.hasProvenBound()) {
        console.warn("warning: to list more models, give every column bounds in the file");
      }
    }
    return first;
  }

  private static void stopListeningFor(Thread hook) throws InterruptedException {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException signalCameFirst) {
      hook.join();
    }
  }
}
