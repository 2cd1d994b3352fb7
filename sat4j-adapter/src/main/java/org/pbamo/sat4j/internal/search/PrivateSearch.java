package org.pbamo.sat4j.internal.search;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;
import org.pbamo.model.Constraint;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.internal.solver.Sat4jSink;

/**
 * Clause learning on a copy of some rows, in a solver that nobody else sees. So rows that lose
 * models do no harm there.
 */
final class PrivateSearch {
  private final VariableIndex index = new VariableIndex();
  private final Optimizer optimizer =
      new Optimizer(Sat4jSink.ofNewSolver(), EncodingOptions.defaults());
  private final Settings settings;
  private final ObjectiveBounds bounds;
  private final Call call;

  /** Until the optimiser has taken them. */
  private final List<Constraint> constraints = new ArrayList<>();

  private @Nullable Minimization search;

  /** For a cost whose weights have no common divisor. */
  PrivateSearch(List<Row> rows, Terms cost, Portfolio portfolio, BooleanSupplier mustStop) {
    settings = new Settings(portfolio, new int[0], true);
    rows.forEach(row -> constraints.add(renumbered(row.terms()).atMost(row.bound())));
    bounds = new ObjectiveBounds(Objective.minimizing(List.of(renumbered(cost))), new int[0]);
    call = optimizer.call(new Deadline(null, mustStop));
    optimizer
        .formula()
        .variables()
        .register(Sum.count(IntStream.rangeClosed(1, index.size()).toArray()));
  }

  /**
   * Searches for about so much more work, or until it has a solution within the limit. It may be
   * stopped.
   */
  Optional<int[]> advance(long budget, BigInteger limit) {
    long improvements = bounds.improvements();
    call.runUntilStopped(
        () -> {
          Minimization prepared = prepare();
          bounds.limitTo(limit);
          long until = prepared.work() + budget;
          prepared.run(
              new Run(
                  call,
                  Progress.UNHEARD,
                  new int[0],
                  any -> prepared.work() >= until || bounds.improvements() > improvements));
        });
    return Optional.ofNullable(bounds.best())
        .filter(best -> bounds.improvements() > improvements)
        .map(this::literalsOf);
  }

  /** No solution costs less. */
  BigInteger lowerBound() {
    return bounds.provenCost();
  }

  boolean isFinished() {
    return bounds.isClosed();
  }

  long work() {
    return search == null ? 0 : search.work();
  }

  private Minimization prepare() {
    if (search == null) {
      List<Constraint> left = List.copyOf(constraints);
      constraints.clear();
      // What was stopped is written first.
      optimizer.formula().enter();
      optimizer.add(left, settings);
      search = new Minimization(optimizer.searches().space(), bounds, settings);
    }
    return search;
  }

  private Sum renumbered(Terms terms) {
    Sum.Builder sum = Sum.builder();
    for (int term = 0; term < terms.size(); term++) {
      int code = index.add(terms.literal(term));
      sum.add(terms.weight(term), (code & 1) == 0 ? code / 2 + 1 : -(code / 2 + 1));
    }
    return sum.build();
  }

  private int[] literalsOf(Solution solution) {
    return IntStream.range(0, index.size())
        .map(variable -> index.literal(2 * variable + (solution.test(variable + 1) ? 0 : 1)))
        .toArray();
  }
}
