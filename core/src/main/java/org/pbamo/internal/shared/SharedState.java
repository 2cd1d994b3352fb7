package org.pbamo.internal.shared;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.internal.mip.BranchAndCut;
import org.pbamo.internal.mip.IntegerProgram;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;
import org.pbamo.internal.store.Version;

/**
 * What the subsolvers on one thread know of the search for one cost's optimum: its bounds, its best
 * model, and the rows that its models satisfy. It outlives a call that is stopped.
 */
public final class SharedState {
  private final SearchSpace space;
  private final ObjectiveMemory memory;
  private final ObjectiveBounds bounds;
  private final int[] assumptions;
  private final SharedTree tree;
  private ProgressListener progress = ProgressListener.NONE;
  private @Nullable Solution guide;
  private @Nullable RoundedCost roundedCost;
  private Version version;

  /** It has the memory of its cost alone until it is closed. */
  public SharedState(
      SearchSpace space, ObjectiveBounds bounds, int[] assumptions, SharedTree tree) {
    this.space = space;
    this.bounds = bounds;
    this.assumptions = assumptions;
    this.tree = tree;
    memory = space.checkOut(bounds.objective().cost());
    guide = bounds.best();
    version = space.formula().store().version();
  }

  public ObjectiveBounds bounds() {
    return bounds;
  }

  /** The caller's. */
  public int[] assumptions() {
    return assumptions;
  }

  /** Null if its weights fit no {@code long}. */
  public @Nullable Terms cost() {
    return memory.terms();
  }

  public RoundedCost roundedCost() {
    if (roundedCost == null) {
      roundedCost = RoundedCost.of(memory.cost());
    }
    return roundedCost;
  }

  /** The best model, or the last that was best before a new constraint ruled it out. */
  public @Nullable Solution guide() {
    return guide;
  }

  public SharedTree tree() {
    return tree;
  }

  /** Takes a proof that no better model costs less than this, and says if that is news. */
  public boolean raiseLowerBound(BigInteger least) {
    return bounds.raise(least, progress);
  }

  /**
   * Takes a proof that there is no better model, which needs only these of the caller's
   * assumptions.
   */
  public void refute(int[] core) {
    bounds.refute(core, progress);
  }

  /**
   * Rows that every model of this search satisfies, other than limits on its cost. The SAT solver
   * may have more constraints, so it has the last word on any solution of these.
   */
  public List<Row> rows() {
    return space.rowsUnder(assumptions, cost());
  }

  /** Finds the wide integers in the {@link #rows}. */
  public Folding folding() {
    return space.formula().folding();
  }

  public EncodingOptions encodingOptions() {
    return space.formula().options();
  }

  /** About the number of terms in the {@link #rows}. */
  public long termCount() {
    return Row.termCount(space.rows());
  }

  /**
   * The version of the store that the {@link #rows} are from. A copy from an earlier one may lack
   * some.
   */
  public Version version() {
    return version;
  }

  /**
   * Whether the rows are few enough for a linear relaxation to help. It has no columns for single
   * bits of an integer, so neither the cost nor an assumption may need one.
   */
  public boolean hasRelaxation() {
    return folding().foldsFully(Objects.requireNonNull(cost()))
        && !folding().mentionsDigit(new Terms(assumptions))
        && space.program(Objects.requireNonNull(cost())).isPresent();
  }

  /** If it {@link #hasRelaxation has one}: the relaxation that all searches share. */
  public IntegerProgram relaxation() {
    return space.program(Objects.requireNonNull(cost())).orElseThrow();
  }

  /** Gives the relaxation the rows that it lacks. */
  public void loadRelaxation() {
    Terms cost = Objects.requireNonNull(cost());
    IntegerProgram program = relaxation();
    program.load(space.rows());
    // The tree has its own limit on the cost, and as a row that would only make it degenerate.
    space.limits().stream().filter(row -> !row.terms().sameAs(cost)).forEach(program::tighten);
    for (int assumption : assumptions) {
      program.addActivatedRows(assumption, space.formula()::rowsOf);
    }
  }

  /**
   * The tree of an earlier search on this cost, if it holds under the assumptions, or else a new
   * one.
   */
  public BranchAndCut keptTree() {
    return memory.treeUnder(relaxation(), assumptions);
  }

  /** Tells this listener of each improvement from now on. */
  public void reportTo(ProgressListener listener) {
    progress = listener;
  }

  /** Comes before a run, if there have been new constraints since the last. */
  public void noteNewConstraints() {
    version = space.formula().store().version();
  }

  /**
   * Takes the strongest bound that an earlier search has proved under these assumptions or fewer.
   */
  public void recallLowerBound() {
    memory
        .provenBounds()
        .strongestUnder(assumptions)
        .ifPresent(
            proof -> {
              if (proof.least().compareTo(bounds.cutoff()) > 0) {
                refute(proof.assumptions().stream().mapToInt(Integer::intValue).toArray());
              }
              raiseLowerBound(proof.least());
            });
  }

  /** Keeps what the search has proved for later ones. */
  public void close() {
    if (bounds.isRefuted()) {
      memory
          .provenBounds()
          .add(
              bounds.failedAssumptions(),
              bounds.objective().greatestCost().add(BigInteger.ONE),
              version);
    } else {
      memory.provenBounds().add(assumptions, bounds.provenCost(), version);
    }
    space.checkIn(memory);
  }

  SearchSpace space() {
    return space;
  }

  ObjectiveMemory memory() {
    return memory;
  }

  /** Takes a model that is better than the best. */
  void improve(Solution model) {
    guide = model;
    bounds.improve(model, progress);
  }
}
