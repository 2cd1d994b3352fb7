package org.pbamo.sat4j.internal.mip;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.clauses.Effort;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Propagator;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;
import org.pbamo.sat4j.internal.lp.DualSimplex;
import org.pbamo.sat4j.internal.mip.NodeQueue.Node;

/**
 * Branch and cut (Padberg and Rinaldi, 1991). Splits the problem until each part is shown, by
 * propagation or by a {@link DualBound}, to hold no solution within the incumbent's cost limit. It
 * dives from the part of lowest bound, which is also how it comes upon solutions.
 */
public final class BranchAndCut {
  private static final long MOST_TERMS = 500_000;

  /** Beyond this total of weights, doubles say too little and exact sums have no room. */
  private static final long LARGEST_TOTAL = 1L << 50;

  /** The search gets this many times the work of the dives that only look for solutions. */
  private static final int SEARCH_PER_DIVING = 4;

  private final VariableIndex index = new VariableIndex();
  private final Propagator propagator = new Propagator(index);
  private final NodeQueue openNodes = new NodeQueue();
  private final Incumbent incumbent;
  private final DivingHeuristic diving;
  private final Relaxation relaxation;
  private final RootNode root;
  private final ReliabilityBranching branching;
  private long work;
  private long divingWork;
  private int rootTrail;
  private long rootBound;
  private long rootFixedFor = Long.MAX_VALUE;

  /** The node to visit next: a child of the last one, with the propagator still at its parent. */
  private @Nullable Node child;

  private BranchAndCut(List<Row> rows, Terms cost, Incumbent incumbent, Effort effort) {
    this.incumbent = incumbent;
    Effort counted =
        steps -> {
          work += steps;
          effort.spend(steps);
        };
    Arrays.stream(cost.literals()).forEach(index::add);
    for (Row row : rows) {
      Arrays.stream(row.terms().literals()).forEach(index::add);
    }
    relaxation = new Relaxation(rows, cost, index, counted);
    for (Row row : rows) {
      effort.spend(100L * row.terms().size());
      addAtRoot(row);
    }
    root = new RootNode(relaxation, rows, propagator, index, counted);
    diving = new DivingHeuristic(relaxation, propagator, index.size());
    branching = new ReliabilityBranching(relaxation, index.size());
    openNodes.add(Node.root(0));
  }

  /** A search over rows that every solution satisfies, unless it would be too large to help. */
  public static Optional<BranchAndCut> of(
      List<Row> rows, Terms cost, Incumbent incumbent, Effort effort) {
    List<Row> usable = rows.stream().filter(row -> row.terms().total() < LARGEST_TOTAL).toList();
    long terms = cost.size() + usable.stream().mapToLong(row -> row.terms().size()).sum();
    return usable.isEmpty() || terms > MOST_TERMS || cost.total() >= LARGEST_TOTAL
        ? Optional.empty()
        : Optional.of(new BranchAndCut(usable, cost, incumbent, effort));
  }

  /**
   * No solution within the cost limit costs less. It is {@code Long.MAX_VALUE} if there is none.
   */
  public long lowerBound() {
    return Math.max(
        rootBound,
        Math.min(openNodes.lowestBound(), child == null ? Long.MAX_VALUE : child.bound()));
  }

  public boolean isRootSolved() {
    return root.isSolved();
  }

  /** Whether the relaxation has turned out too large to go on with. */
  public boolean isTooLarge() {
    return relaxation.isTooLarge();
  }

  public Optional<ReducedCosts> rootReducedCosts() {
    return Optional.ofNullable(root.dualBound()).map(dualBound -> dualBound.reducedCosts(index));
  }

  /** Does a little more, and says if that was to visit a subproblem. */
  public boolean step() {
    if (lowerBound() > incumbent.costLimit()) {
      return false;
    }
    if (!root.isSolved()) {
      rootBound = Math.max(rootBound, root.step(incumbent.costLimit()));
      return false;
    }
    Node node = child;
    child = null;
    boolean jumps = node == null;
    if (node == null) {
      returnToRoot();
      node = Objects.requireNonNull(openNodes.take());
      for (Node above = node.parent(); above != null; above = above.parent()) {
        assign(above);
      }
    }
    if (node.bound() > incumbent.costLimit() || rootBound > incumbent.costLimit()) {
      return false;
    }
    assign(node);
    if (jumps && divingWork * (SEARCH_PER_DIVING + 1) <= work) {
      openNodes.add(node);
      diveForSolution();
      return false;
    }
    visit(node);
    return true;
  }

  private void diveForSolution() {
    long before = work;
    if (diving.dive(incumbent.costLimit(), code -> incumbent.isTrueInBest(index.literal(code)))) {
      propose();
    }
    divingWork += work - before;
  }

  private void visit(Node node) {
    if (!relaxation.propagate(propagator)) {
      return;
    }
    long limit = incumbent.costLimit();
    DualSimplex.Outcome outcome = relaxation.solveAt(propagator, limit);
    if (node.branch() >= 0) {
      branching.observe(node.branch(), node.branchValue(), relaxation.cost() - node.estimate());
    }
    DualBound dualBound = relaxation.dualBound(outcome);
    long bound = Math.max(node.bound(), dualBound.bound(propagator));
    if (bound > limit) {
      return;
    }
    int[] forced = dualBound.forced(propagator, limit);
    int code =
        outcome == DualSimplex.Outcome.OPTIMAL
            ? branching.choose(limit)
            : ReliabilityBranching.INTEGRAL;
    if (code == ReliabilityBranching.INTEGRAL) {
      if (outcome == DualSimplex.Outcome.OPTIMAL || firstUnassigned() < 0) {
        // The node stays open: the limit falls or a new row comes, so the next visit goes
        // otherwise.
        openNodes.add(new Node(node, forced, -1, 1, bound, relaxation.cost()));
        propose();
        return;
      }
      // Floating point has failed here, but any split is sound.
      code = firstUnassigned();
    }
    double value = relaxation.point().valueOf(code);
    child = new Node(node, forced, code, value, bound, relaxation.cost());
    openNodes.add(new Node(node, forced, code ^ 1, 1 - value, bound, relaxation.cost()));
  }

  /** Proposes the relaxation's point, rounded, and learns from a refusal. */
  private void propose() {
    double[] point = relaxation.simplex().point();
    int[] literals = new int[index.size()];
    Arrays.setAll(
        literals,
        column ->
            index.literal(
                propagator.isTrue(2 * column)
                        || (!propagator.isAssigned(2 * column) && point[column] > 0.5)
                    ? 2 * column
                    : 2 * column + 1));
    Optional<int[]> refuted = incumbent.propose(literals);
    if (refuted.isPresent()) {
      Row nogood = Row.clause(Cnf.negated(refuted.get()));
      propagator.backtrack(rootTrail);
      addAtRoot(nogood);
      if (nogood.bound() > 0) {
        relaxation.addToPool(LpRows.of(nogood, index));
      }
    }
  }

  private void addAtRoot(Row row) {
    if (rootBound < Long.MAX_VALUE) {
      propagator.add(row);
      settleRoot();
    }
  }

  /** Unwinds, and fixes for good what the root's dual bound rules out under a new cost limit. */
  private void returnToRoot() {
    propagator.backtrack(rootTrail);
    DualBound dualBound = root.dualBound();
    if (dualBound != null && incumbent.costLimit() < rootFixedFor) {
      rootFixedFor = incumbent.costLimit();
      Arrays.stream(dualBound.forced(propagator, rootFixedFor)).forEach(propagator::assign);
      settleRoot();
    }
  }

  private void settleRoot() {
    rootBound = relaxation.propagate(propagator) ? rootBound : Long.MAX_VALUE;
    rootTrail = propagator.trailSize();
  }

  private void assign(Node node) {
    for (int code : node.forced()) {
      propagator.assign(code);
    }
    if (node.branch() >= 0) {
      propagator.assign(node.branch());
    }
  }

  private int firstUnassigned() {
    return IntStream.range(0, index.size())
        .map(column -> 2 * column)
        .filter(code -> !propagator.isAssigned(code))
        .findFirst()
        .orElse(-1);
  }
}
