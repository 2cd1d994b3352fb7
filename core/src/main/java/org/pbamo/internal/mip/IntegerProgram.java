package org.pbamo.internal.mip;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.lp.LpRow;
import org.pbamo.internal.lp.TickCounter;
import org.pbamo.internal.mip.cuts.CliqueSeparator;
import org.pbamo.internal.mip.cuts.ColumnBounds;
import org.pbamo.internal.mip.cuts.ConflictGraph;
import org.pbamo.internal.mip.cuts.Cut;
import org.pbamo.internal.mip.cuts.RowStrengthening;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Propagator;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;
import org.pbamo.internal.tuning.Switch;

/**
 * Rows that every solution satisfies, and what has been derived from them: cuts, dual proofs, a
 * basis and pseudocosts. Rows are never removed, so all of it stays valid under any later cost and
 * assumptions. Several trees can share a program, but only one owns its propagator at a time.
 */
public final class IntegerProgram {
  private static final long MAX_TERMS = 1_500_000;

  /** Limits the total weight of a row or cost, so that adding a cutoff margin cannot overflow. */
  private static final long MAX_TOTAL_WEIGHT = 1L << 61;

  /** Pseudocosts are kept if the new cost is this similar to the old, where 1 means identical. */
  private static final double MIN_SIMILARITY = 0.9;

  private static final int WIDE_COLUMNS_PER_ROW = 2;

  final VariableIndex index = new VariableIndex();
  final Folding folding;
  final Propagator propagator;
  final TickCounter ticks = new TickCounter();
  final Relaxation relaxation;
  final Cuts cuts;
  final DualProofs dualProofs = new DualProofs(this);
  private final LpRows lpRows;

  /** The latest row passed to {@link #tighten} for each {@code Terms} object, by identity. */
  private final Map<Terms, Row> latestBounds = new HashMap<>();

  /** The rows of {@link #addActivatedRows}, by the code of their activation literal. */
  private final Map<Integer, List<LpRow>> rowsIfAssumed = new HashMap<>();

  /**
   * The rows that are yet to be strengthened. That waits for the implications and bounds after
   * them.
   */
  private final Deque<Row> newRows = new ArrayDeque<>();

  private @Nullable ConflictGraph conflictGraph;
  private Pseudocosts pseudocosts = new Pseudocosts(0);

  /** Whether it serves another thread's tree, and has that tree's relaxation and pseudocosts. */
  private boolean isCopy;

  private @Nullable Terms cost;

  /** The tree that made the assignments beyond the base. The base is what the rows alone force. */
  private @Nullable Object owner;

  private int baseTrailSize;
  private boolean contradictory;
  private int rowsCounted;
  private int rowsLoaded;
  private long terms;
  private long revision;

  /** An empty program, whose separators follow this policy. */
  public IntegerProgram(Cuts.Policy policy, Folding folding) {
    this.folding = folding;
    propagator = new Propagator(index, folding);
    lpRows = new LpRows(index, propagator, folding);
    relaxation = new Relaxation(index, lpRows, ticks);
    cuts = new Cuts(policy, index, ticks);
  }

  /** A copy for another thread. The rows that it is then given only serve to propagate. */
  static IntegerProgram copyOf(NodeBatch.ProgramSnapshot snapshot) {
    IntegerProgram copy = new IntegerProgram(Cuts.Policy.NONE, snapshot.folding());
    copy.propagator.addColumns(new Terms(snapshot.variables()));
    copy.isCopy = true;
    copy.relaxation.copyRows(snapshot.lpRows());
    copy.pseudocosts = snapshot.pseudocosts();
    return copy;
  }

  /**
   * Whether the rows and cost are small enough for a tree. Between calls, the list may only grow.
   */
  public boolean suits(List<Row> rows, Terms someCost) {
    for (; rowsCounted < rows.size(); rowsCounted++) {
      terms += isUsable(rows.get(rowsCounted)) ? rows.get(rowsCounted).terms().size() : 0;
    }
    return terms + someCost.size() <= MAX_TERMS && someCost.total() < MAX_TOTAL_WEIGHT;
  }

  /** Reports all further work to this limit. Work that the limit stops can be resumed later. */
  public void setWorkLimit(WorkLimit workLimit) {
    ticks.setWorkLimit(workLimit);
  }

  /** Adds the rows that were appended to the list since the last call. */
  public void load(List<Row> rows) {
    while (rowsLoaded < rows.size()) {
      add(rows.get(rowsLoaded++));
      ticks.checkpoint();
    }
  }

  /** Adds the latest of a series of ever tighter rows, which share one {@code Terms} object. */
  public void tighten(Row bound) {
    Row before = latestBounds.put(bound.terms(), bound);
    if (before == null || (bound.bound() == 0 && before.bound() > 0)) {
      add(bound);
    } else if (bound.bound() < before.bound() && isUsable(bound)) {
      relaxation.addToPool(bound);
      revision++;
    }
  }

  /**
   * Registers the rows that an activation literal switches on, unless it already has rows. They
   * enter the LP, and so cost time, only while the literal is assumed.
   */
  public void addActivatedRows(int literal, IntFunction<List<Row>> rows) {
    rowsIfAssumed.computeIfAbsent(
        index.add(literal),
        code ->
            rows.apply(literal).stream()
                .filter(IntegerProgram::isUsable)
                .map(this::strongestForm)
                .toList());
  }

  void add(Row row) {
    if (contradictory || !isUsable(row)) {
      return;
    }
    backtrackToBase();
    ticks.spend(100L * row.terms().size());
    propagator.add(row);
    contradictory = !relaxation.propagate(propagator);
    baseTrailSize = propagator.trailSize();
    if (row.bound() > 0 && !isCopy) {
      boolean hasDigit = folding.mentionsDigit(row.terms());
      if (!hasDigit) {
        relaxation.addToPool(row);
        cuts.add(row);
      }
      if (hasDigit || !row.isPlain()) {
        newRows.add(row);
      }
    }
    conflictGraph = null;
    revision++;
  }

  /** Adds rows that the program implies to the cut pool. They enter the LP when violated. */
  void keepCuts(List<Row> valid) {
    contradictory |= valid.stream().anyMatch(cut -> cut.bound() < 0);
    if (!contradictory) {
      relaxation.keepCuts(valid);
    }
  }

  /** The cut pool, as rows that the program implies. */
  public List<Row> cutPool() {
    return relaxation.cuts();
  }

  /** Whether columns far outnumber rows. A basic LP solution then has few fractional columns. */
  public boolean isWide() {
    return index.size() > WIDE_COLUMNS_PER_ROW * relaxation.poolSize();
  }

  /** A counter that rises whenever a row is added or tightened. */
  public long revision() {
    return revision;
  }

  /** Adds the most violated of these cuts to the LP, and returns whether it added any. */
  boolean addCuts(List<Cut> candidates) {
    contradictory |= candidates.stream().anyMatch(Cut::isContradiction);
    return !contradictory && relaxation.addCuts(candidates);
  }

  boolean isContradictory() {
    return contradictory;
  }

  boolean hasIntegers() {
    return !propagator.integerColumns().isEmpty();
  }

  Pseudocosts pseudocosts() {
    return pseudocosts;
  }

  @SuppressWarnings("ReferenceEquality")
  boolean isOwnedBy(Object tree) {
    return owner == tree && relaxation.hasAllColumns();
  }

  /** Makes a tree the owner: backtracks to the base, and loads the tree's cost and assumed rows. */
  @SuppressWarnings("ReferenceEquality") // A tree keeps one object for its cost.
  void acquire(Object tree, Terms newCost, BitSet assumed) {
    backtrackToBase();
    strengthenNewRows();
    relaxation.setColumnBounds(ColumnBounds.of(propagator, index.size()));
    owner = tree;
    relaxation.setAssumedRows(
        assumed.stream()
            .boxed()
            .flatMap(code -> rowsIfAssumed.getOrDefault(code, List.of()).stream())
            .toList());
    if (newCost != cost || !relaxation.hasAllColumns()) {
      LpRow before = relaxation.costRow();
      cost = newCost;
      relaxation.setCost(newCost);
      if (!isCopy) {
        pseudocosts =
            isSimilar(before, relaxation.costRow())
                ? pseudocosts.extendedTo(index.size())
                : new Pseudocosts(index.size());
      }
    }
  }

  /**
   * Separates at the base, so that no cut depends on an assumption. The owner loses the propagator.
   */
  List<Cut> cliqueCuts() {
    return new CliqueSeparator(conflictGraphAtBase(), ticks.checkpointing())
        .separate(relaxation.point());
  }

  private void strengthenNewRows() {
    for (; !newRows.isEmpty(); newRows.remove()) {
      strengthened(newRows.element()).ifPresent(relaxation::addToPool);
    }
  }

  private LpRow strongestForm(Row row) {
    LpRow plain = lpRows.of(row);
    return strengthened(row).orElse(plain);
  }

  private Optional<LpRow> strengthened(Row row) {
    if (!contradictory && folding.mentionsDigit(row.terms())) {
      backtrackToBase();
      return lpRows.tightened(row);
    }
    return contradictory || !Switch.ROW_STRENGTHENING.isOn()
        ? Optional.empty()
        : new RowStrengthening(index, conflictGraphAtBase(), ticks.checkpointing())
            .of(row)
            .map(lpRows::of);
  }

  private ConflictGraph conflictGraphAtBase() {
    backtrackToBase();
    if (conflictGraph == null) {
      conflictGraph = new ConflictGraph(propagator, ticks.checkpointing());
    }
    return conflictGraph;
  }

  private void backtrackToBase() {
    propagator.backtrack(baseTrailSize);
    owner = null;
  }

  private static boolean isUsable(Row row) {
    return row.terms().total() < MAX_TOTAL_WEIGHT;
  }

  private boolean isSimilar(LpRow first, LpRow second) {
    double[] dense = new double[index.size()];
    double firstSquared = 0;
    double secondSquared = 0;
    double product = 0;
    for (int entry = 0; entry < first.columns().length; entry++) {
      double value = (double) first.coefficient(entry);
      dense[first.columns()[entry]] = value;
      firstSquared += value * value;
    }
    for (int entry = 0; entry < second.columns().length; entry++) {
      double value = (double) second.coefficient(entry);
      product += value * dense[second.columns()[entry]];
      secondSquared += value * value;
    }
    // Like a cosine, but over the larger squared norm: rescaling a cost changes its pseudocosts.
    return product >= MIN_SIMILARITY * Math.max(firstSquared, secondSquared);
  }
}
