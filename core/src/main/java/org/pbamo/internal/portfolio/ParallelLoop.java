package org.pbamo.internal.portfolio;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.mip.NodeBatch;
import org.pbamo.internal.rows.Terms;
import org.pbamo.internal.shared.ModelFinder;
import org.pbamo.internal.shared.Parameters;
import org.pbamo.internal.shared.SharedState;
import org.pbamo.internal.store.Version;

/**
 * Runs the subsolvers of the calling thread, with {@link Worker workers} beside them. The workers
 * start once the search has turned out hard, and stop with each run. They keep their state for the
 * next run.
 */
final class ParallelLoop implements SearchLoop {
  /** A generous guess at a worker's solver, tree and local search. */
  private static final long BYTES_PER_TERM = 400;

  private final SharedState shared;
  private final ModelFinder finder;
  private final Scheduler scheduler;
  private final Terms cost;
  private final Parameters parameters;
  private final WorkerPool pool = new WorkerPool();
  private final List<Worker> workers = new ArrayList<>();
  private @Nullable Link link;

  /** Whether the search has gone back to one thread for good. */
  private boolean retired;

  /** The calling thread's connection to the workers, for one version of the rows. */
  private record Link(Version version, Exchange exchange, Synchronizer synchronizer) {}

  ParallelLoop(
      SharedState shared,
      ModelFinder finder,
      Scheduler scheduler,
      Terms cost,
      Parameters parameters) {
    this.shared = shared;
    this.finder = finder;
    this.scheduler = scheduler;
    this.cost = cost;
    this.parameters = parameters;
  }

  @Override
  public void run(Run run) {
    try {
      while (run.goesOn(shared.bounds())) {
        if (!retired && finder.clock().isHard() && !pool.isRunning()) {
          startWorkers();
        }
        if (pool.isRunning()) {
          runSliceBesideWorkers(Objects.requireNonNull(link));
        } else {
          scheduler.runSlice();
        }
      }
    } catch (WorkLimit.Stopped stopped) {
      finish();
      throw stopped;
    } finally {
      stopWorkers();
    }
    finish();
  }

  private void runSliceBesideWorkers(Link present) {
    countWorkers();
    finder
        .clock()
        .call()
        .runUnless(() -> present.exchange().isClosed() || pool.hasFailed(), scheduler::runSlice);
    Exchange.Snapshot news = present.synchronizer().read();
    // A refusal means that the SAT solver has constraints which the workers cannot see.
    retired = !importResults(present, news) || countWorkers() == 0;
    present.synchronizer().exportResults();
    if (retired) {
      stopWorkers();
      workers.clear();
    } else if (!shared.bounds().isClosed()) {
      present.synchronizer().importClauses(news);
    }
  }

  /** Takes in what the workers have found since the last slice. */
  private void finish() {
    stopWorkers();
    if (link != null && !retired) {
      importResults(link, link.synchronizer().read());
    }
  }

  /** Returns false if the SAT solver has refused the best proposal. */
  private boolean importResults(Link present, Exchange.Snapshot news) {
    pool.rethrowFailure();
    boolean accepted = present.synchronizer().importModel(news);
    finder
        .clock()
        .call()
        .timers()
        .creditTo(
            news.bound().subSolver(),
            () -> shared.raiseLowerBound(BigInteger.valueOf(news.bound().cost())));
    return accepted;
  }

  /** Tells the tree and the scheduler how many workers are running. */
  private int countWorkers() {
    int count = pool.isRunning() ? (int) workers.stream().filter(Worker::isAble).count() : 0;
    shared.tree().setWorkers(count);
    scheduler.leaveHeuristicsToOthers(count > 0);
    return count;
  }

  private void startWorkers() {
    link = link == null || !link.version().equals(shared.version()) ? createWorkers() : link;
    retired = workers.isEmpty();
    if (!retired) {
      link.synchronizer().exportResults();
      finder.solver().reportShortClausesTo(link.synchronizer()::exportClause);
      workers.forEach(pool::start);
    }
  }

  private Link createWorkers() {
    Exchange exchange = new Exchange(shared.rows(), cost, shared.folding());
    long roomFor =
        Runtime.getRuntime().maxMemory() / (BYTES_PER_TERM * (cost.size() + shared.termCount() + 1))
            - 1;
    workers.clear();
    for (int number = 0; number < Math.min(parameters.threads() - 1, roomFor); number++) {
      workers.add(new Worker(number, exchange, shared.tree(), parameters, pool::isStopping));
    }
    return new Link(
        shared.version(), exchange, new Synchronizer(shared.bounds(), finder, exchange));
  }

  private void stopWorkers() {
    if (pool.isRunning()) {
      pool.stop();
      countWorkers();
      finder.solver().reportShortClausesTo(null);
      shared.tree().batches().forEach(NodeBatch::returnUnsearched);
      shared.tree().batches().clear();
      workers.forEach(worker -> worker.reportTo(finder.clock().call()));
    }
  }
}
