package org.pbamo.internal.shared;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.formula.ClauseGroup;
import org.pbamo.internal.formula.TrackedSum;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/** The limits that one search puts on its cost in the solver. */
final class CostLimits {
  private static final long WORK_PER_BIT = 5000;

  private final SearchSpace space;
  private final ObjectiveMemory memory;
  private final ObjectiveBounds bounds;
  private final ClauseGroup clauseGroup;
  private final boolean lasting;
  private final boolean needsNoEncoding;

  /**
   * An encoding of the cost that stays in the solver anyway. It is used in place of the memory's.
   */
  private @Nullable TrackedSum lastingEncoding;

  private BigInteger enforcedCutoff;
  private int activation = Cnf.TRUE;

  CostLimits(
      SearchSpace space,
      ObjectiveMemory memory,
      ObjectiveBounds bounds,
      ClauseGroup clauseGroup,
      boolean lasting) {
    this.space = space;
    this.memory = memory;
    this.bounds = bounds;
    this.clauseGroup = clauseGroup;
    this.lasting = lasting;
    Terms cost = memory.terms();
    needsNoEncoding = cost != null && space.formula().propagatesByBounds(cost);
    enforcedCutoff = bounds.objective().greatestCost();
  }

  /** What has to be assumed for the cutoff to hold: one literal, or none. */
  int[] assumptions() {
    return activation == Cnf.TRUE ? new int[0] : new int[] {activation};
  }

  /**
   * Writes a clause that holds in the better models in which some literals are true.
   *
   * <p>With lasting bounds the clause stays, so the cutoff must stay too. Otherwise the clause
   * could rule out the optimum and leave dearer models, one of which a later search would take for
   * the optimum. If that would mean encoding the cost, the clause is left out.
   */
  void requireOfBetterModels(int[] given, int[] clause) {
    if (lasting) {
      if (encodingWork() > 0) {
        return;
      }
      enforceCutoff();
    }
    clauseGroup
        .cnf()
        .clause(
            IntStream.concat(
                    IntStream.concat(Arrays.stream(given), IntStream.of(madeActivation()))
                        .map(literal -> -literal),
                    Arrays.stream(clause))
                .toArray());
  }

  /** About the work of the encoding that the next limit would have to write. */
  long encodingWork() {
    if (lastingEncoding != null
        || needsNoEncoding
        || memory.hasEncoding()
        || bounds.cutoff().compareTo(enforcedCutoff) >= 0) {
      return 0;
    }
    Linear cost = bounds.objective().cost();
    long bitsOfMeanWeight = cost.total().divide(BigInteger.valueOf(cost.size() + 1L)).bitLength();
    return WORK_PER_BIT * cost.size() * (1 + bitsOfMeanWeight);
  }

  /** Writes that the cost is at most this if a literal is true. */
  void require(int condition, BigInteger limit) {
    if (condition == Cnf.TRUE) {
      // Before the writing, which may be stopped halfway.
      space.formula().store().noteUnstoredConstraint();
    }
    if (lastingEncoding == null && lasting) {
      lastingEncoding = space.formula().permanent().track(bounds.objective().cost());
    }
    (lastingEncoding == null ? memory.encoding() : lastingEncoding)
        .requireOfTerms(condition, limit);
  }

  /** Rules out the models that are no better than the best. */
  void enforceCutoff() {
    if (bounds.cutoff().compareTo(enforcedCutoff) < 0) {
      require(madeActivation(), bounds.cutoff());
      enforcedCutoff = bounds.cutoff();
    }
  }

  /** Takes any constraint on this very cost for a cutoff, which the solver enforces already. */
  void takeConstraints() {
    Terms cost = memory.terms();
    if (cost == null) {
      return;
    }
    for (Row limit : space.limits()) {
      if (limit.terms().sameAs(cost)) {
        BigInteger ceiling = BigInteger.valueOf(limit.bound());
        bounds.limitTo(ceiling);
        enforcedCutoff = enforcedCutoff.min(ceiling);
      }
    }
    space.formula().lastingBounds().stream()
        .filter(bound -> bound.row().terms().sameAs(cost) && bound.sum().isEncoded())
        .findFirst()
        .ifPresent(bound -> lastingEncoding = bound.sum());
  }

  private int madeActivation() {
    activation = activation == Cnf.TRUE && !lasting ? clauseGroup.cnf().newVariable() : activation;
    return activation;
  }
}
