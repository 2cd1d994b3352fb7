package org.pbamo.internal.portfolio;

import java.math.BigInteger;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.encoding.EncodingTooLargeException;
import org.pbamo.internal.sat.Vsids;
import org.pbamo.internal.shared.Call;
import org.pbamo.internal.shared.ModelFinder;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.Parameters;
import org.pbamo.internal.shared.ProgressListener;
import org.pbamo.internal.shared.SharedState;
import org.pbamo.internal.shared.SharedTree;

/** What one more thread does for a search: it runs subsolvers on a private copy of the rows. */
final class Worker implements Runnable {
  /**
   * How strongly its random order of variables counts, beside 1 for the dearest term of the cost.
   */
  private static final double SHUFFLING = 0.5;

  private final int number;
  private final Exchange exchange;
  private final SharedTree tree;
  private final Parameters parameters;
  private final BooleanSupplier mustStop;
  private @Nullable PrivateSearch copy;
  private volatile boolean able = true;

  Worker(
      int number,
      Exchange exchange,
      SharedTree tree,
      Parameters parameters,
      BooleanSupplier mustStop) {
    this.number = number;
    this.exchange = exchange;
    this.tree = tree;
    this.parameters = parameters.restrictedTo(Portfolio.ofWorker(number).features());
    this.mustStop = mustStop;
  }

  /** False once it has run out of room. */
  boolean isAble() {
    return able;
  }

  @Override
  public void run() {
    try {
      if (able && copy == null) {
        copy =
            new PrivateSearch(
                exchange.rows,
                exchange.cost,
                exchange.folding,
                EncodingOptions.defaults(),
                parameters,
                tree,
                mustStop,
                this::loop);
      }
      if (copy != null) {
        copy.run(ProgressListener.NONE, new int[0], any -> false);
      }
    } catch (OutOfMemoryError | EncodingTooLargeException noRoom) {
      // The search can do without this worker, and can use its memory.
      copy = null;
      able = false;
    }
  }

  /** Once its thread has ended, adds what it has done to a call's statistics. */
  void reportTo(Call call) {
    if (copy != null) {
      call.takeOver(copy.call());
    }
  }

  private SearchLoop loop(SharedState shared, ModelFinder finder) {
    shuffle(finder.solver().order());
    ObjectiveBounds bounds = shared.bounds();
    Synchronizer synchronizer = new Synchronizer(bounds, finder, exchange);
    finder.solver().reportShortClausesTo(synchronizer::exportClause);
    Scheduler scheduler =
        new Scheduler(
            shared,
            finder,
            Portfolio.workersSubSolvers(shared, finder, exchange.cost, parameters),
            new SubSolverHistory());
    return run -> {
      while (run.goesOn(bounds)) {
        importResults(synchronizer, bounds);
        try {
          if (!bounds.isClosed()) {
            scheduler.runSlice();
          }
        } finally {
          synchronizer.exportResults();
        }
      }
    };
  }

  private void shuffle(Vsids order) {
    SplittableRandom random = new SplittableRandom(number);
    boolean randomPhases = Portfolio.ofWorker(number).randomPhases();
    exchange.variables.stream()
        .forEach(
            variable ->
                order.prefer(
                    randomPhases && random.nextBoolean() ? variable : -variable,
                    SHUFFLING * random.nextDouble()));
  }

  /** It takes no lower bound, since its copy may have solutions that are cheaper than any model. */
  private static void importResults(Synchronizer synchronizer, ObjectiveBounds bounds) {
    Exchange.Snapshot news = synchronizer.read();
    synchronizer.importModel(news);
    if (BigInteger.valueOf(news.cutoff()).compareTo(bounds.cutoff()) < 0) {
      bounds.limitTo(BigInteger.valueOf(news.cutoff()));
    }
    synchronizer.importClauses(news);
  }
}
