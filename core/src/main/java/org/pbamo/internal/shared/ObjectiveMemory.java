package org.pbamo.internal.shared;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.formula.ClauseGroup;
import org.pbamo.internal.formula.Formula;
import org.pbamo.internal.formula.TrackedSum;
import org.pbamo.internal.mip.BranchAndCut;
import org.pbamo.internal.mip.IntegerProgram;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.rows.Terms;

/**
 * What earlier searches have left for the next on one cost. What is in the solver, the encoding and
 * the cores, slows every call, and so is dropped much sooner than the bounds and the tree.
 */
final class ObjectiveMemory {
  /** Its clauses are dropped after so many searches that do not use them. */
  private static final int PATIENCE = 8;

  /** They are also dropped once later searches have doubled them, and added this many more. */
  private static final long SPARE_CLAUSES = 5_000;

  private final Formula formula;
  private final Linear cost;
  private final @Nullable Terms terms;
  private final ProvenBounds provenBounds = new ProvenBounds();
  private @Nullable BranchAndCut tree;
  private @Nullable ClauseGroup clauseGroup;
  private @Nullable TrackedSum encoding;
  private @Nullable OllState cores;
  private long clausesAtFirst;
  private int searches;
  private int idleSearches;

  ObjectiveMemory(Formula formula, Linear cost) {
    this.formula = formula;
    this.cost = cost;
    terms = cost.toTerms().orElse(null);
  }

  Linear cost() {
    return cost;
  }

  /** Null if the weights fit no {@code long}. */
  @Nullable Terms terms() {
    return terms;
  }

  ProvenBounds provenBounds() {
    return provenBounds;
  }

  /** The earlier tree if it holds under these assumptions, or else a new one. */
  BranchAndCut treeUnder(IntegerProgram program, int[] assumptions) {
    if (tree == null || !tree.isReusableUnder(assumptions)) {
      tree = new BranchAndCut(program, Objects.requireNonNull(terms));
    }
    return tree;
  }

  /** For definitions that hold in any search, and rule out no model. */
  ClauseGroup clauseGroup() {
    idleSearches = 0;
    if (clauseGroup == null) {
      clauseGroup = formula.temporary();
    }
    return clauseGroup;
  }

  boolean hasEncoding() {
    return encoding != null;
  }

  TrackedSum encoding() {
    ClauseGroup own = clauseGroup();
    if (encoding == null) {
      encoding = own.track(cost);
    }
    return encoding;
  }

  /** What the cores that rest on no assumption have made of the cost. */
  OllState cores() {
    ClauseGroup own = clauseGroup();
    if (cores == null) {
      cores = new OllState(cost, own);
    }
    return cores;
  }

  void beginSearch() {
    searches++;
  }

  void endSearch() {
    long clauses = clauseGroup == null ? 0 : clauseGroup.cnf().clausesWritten();
    clausesAtFirst = clausesAtFirst == 0 ? clauses : clausesAtFirst;
    if (clauses > 2 * clausesAtFirst + SPARE_CLAUSES) {
      dropClauses();
    }
  }

  /**
   * Takes note that a search begins, on this cost or another.
   *
   * @param replacesIt whether that search minimises another cost
   */
  void age(boolean replacesIt) {
    idleSearches++;
    // A cost that has come only once is unlikely to come back.
    if (idleSearches > PATIENCE || (replacesIt && searches == 1)) {
      dropClauses();
    }
  }

  /** After the store has lost a constraint. */
  void dropStaleProofs() {
    provenBounds.dropStale(formula.store());
    tree = null;
    cores = null;
  }

  void dropClauses() {
    if (clauseGroup != null) {
      clauseGroup.close();
    }
    clauseGroup = null;
    encoding = null;
    cores = null;
    clausesAtFirst = 0;
  }
}
