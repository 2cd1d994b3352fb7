package org.pbamo.internal.mip;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.lp.DualSimplex;
import org.pbamo.internal.lp.WarmStart;
import org.pbamo.internal.mip.NodeQueue.Node;
import org.pbamo.internal.rows.Propagator;
import org.pbamo.internal.rows.Terms;

/**
 * Branch and cut (Padberg and Rinaldi, 1991). Branches until propagation or a {@link DualBound}
 * shows that no open node has a solution within the incumbent's cost limit. It plunges depth first
 * from the node of lowest bound, which also finds solutions.
 *
 * <p>A tree is reused by later searches, whose limit may be higher once new rows exclude the old
 * optimum. So nodes are pruned only above a <i>cutoff</i>: the lowest limit so far plus a margin.
 * If the limit exceeds the cutoff and no open node is left within the cutoff, the tree restarts
 * with a wider margin. The first margin is 0, so a single search pays nothing for this.
 */
public final class BranchAndCut {

  /** A restart on a smaller program pays once the root has fixed this fraction of the variables. */
  private static final double RESTART_FRACTION = 0.4;

  private static final int TOO_FEW_TO_RESTART = 4;
  private final IntegerProgram program;
  private final VariableIndex index;
  private final Propagator propagator;
  private final Relaxation relaxation;
  private final Dives dives;
  private final Rounding rounding;
  private final Terms cost;
  private final BitSet assumed = new BitSet();
  private NodeQueue openNodes = new NodeQueue();
  private FinalConflictAnalysis analysis;
  private final RootNode root;

  /** The lower bound proved before the tree last restarted. Its core is unknown. */
  private long inheritedBound;

  private long cutoff;
  private long margin;

  private long revision;
  private long work;

  /** Set if the propagator may not match the tree, as after a step that was stopped midway. */
  private boolean needsResync;

  /** The node being visited, or the next child of a plunge, with the propagator at its parent. */
  private @Nullable Node current = Node.root(0);

  /** For a cost that {@link IntegerProgram#suits suits} the program. */
  public BranchAndCut(IntegerProgram program, Terms cost) {
    this.program = program;
    this.cost = cost;
    index = program.index;
    propagator = program.propagator;
    relaxation = program.relaxation;
    rounding = new Rounding(program, cost);
    dives = new Dives(program, rounding);
    analysis = new FinalConflictAnalysis(program);
    root = new RootNode(program);
    cutoff = cost.total();
  }

  /** Whether the tree can be reused under these assumptions: they include all its earlier ones. */
  public boolean isReusableUnder(int[] assumptions) {
    return Arrays.stream(assumptions)
            .distinct()
            .map(index::find)
            .filter(code -> code >= 0 && assumed.get(code))
            .count()
        == assumed.cardinality();
  }

  /** Begins a search. The program must be loaded, and {@link #isReusableUnder} must be true. */
  public void begin(int[] assumptions) {
    int before = assumed.cardinality();
    Arrays.stream(assumptions).map(index::add).forEach(assumed::set);
    assumed.stream().forEach(analysis::assume);
    if (assumed.cardinality() > before || revision != program.revision()) {
      root.reopen();
    }
    revision = program.revision();
    needsResync = true;
  }

  /** No solution under the assumptions costs less. */
  public long lowerBound() {
    return Math.max(inheritedBound, Math.min(cutoff + 1, lowestOpenBound()));
  }

  /** A core, if the tree has shown that the assumptions allow no solution of any cost. */
  public Optional<int[]> failedAssumptions() {
    return cutoff == cost.total() && lowestOpenBound() > cutoff
        ? Optional.of(analysis.core())
        : Optional.empty();
  }

  /** The closed fraction of the search tree: the tree weight of Hendel et al. (2022). */
  public double treeWeight() {
    return 1 - openNodes.weight() - (current == null ? 0 : current.weight());
  }

  public boolean isRootSolved() {
    return root.isSolved();
  }

  /** The root's LP solution, once PDHG has approximated it or the simplex method has found it. */
  public Optional<RootSolution> rootSolution() {
    return root.solution();
  }

  /** Whether the root has fixed so many variables under this limit that a smaller program pays. */
  public boolean isWorthRestarting(long limit) {
    return root.hasOptimum()
        && lowerBound() <= limit
        && limit <= cutoff
        && root.fixedColumns() > RESTART_FRACTION * index.size()
        && index.size() - root.fixedColumns() > TOO_FEW_TO_RESTART;
  }

  /** The literals fixed at the root. Call it just after {@link #isWorthRestarting} is true. */
  public int[] fixedLiterals() {
    return root.fixedLiterals();
  }

  /** Does one small, resumable piece of the search, and returns whether it visited a node. */
  public boolean step(Incumbent incumbent) {
    long limit = incumbent.costLimit();
    if (lowerBound() > limit) {
      return false;
    }
    if (lowerBound() > cutoff) {
      restartTree();
    }
    cutoff = Math.min(cutoff, limit + margin);
    if (cutoff < cost.total()) {
      analysis.stopTracing();
    }
    long before = program.ticks.total();
    try {
      if (needsResync || !program.isOwnedBy(this)) {
        resync();
      }
      needsResync = true;
      boolean visited =
          lowestOpenBound() <= Math.min(limit, cutoff)
              && advance(incumbent, Math.min(limit, cutoff));
      needsResync = false;
      program.ticks.checkpoint();
      return visited;
    } finally {
      work += program.ticks.total() - before;
    }
  }

  /** Restarts the tree with all separators on, unless the program already uses them all. */
  public void restartWithAllCuts() {
    if (program.cuts.becomeThorough()) {
      inheritedBound = lowerBound();
      root.reopen();
      resetNodes();
    }
  }

  /** Lets PDHG share the work on the root LP. Meant for a root that is taking long. */
  public void enablePdhg() {
    root.allowApproximation();
  }

  NodeQueue openNodes() {
    return openNodes;
  }

  /** Call before using another tree's results. They hold up to its cutoff, and have no core. */
  void relyOnOtherTree(long otherCutoff) {
    cutoff = Math.min(cutoff, otherCutoff);
    analysis.addAllToCore();
  }

  /** Replaces the open nodes, including the current node, and returns the old ones. */
  List<Node> replaceOpenNodes(List<Node> nodes) {
    List<Node> open = openNodes.takeAll();
    if (current != null) {
      open.add(current);
      current = null;
    }
    nodes.forEach(openNodes::add);
    return open;
  }

  private long lowestOpenBound() {
    return program.isContradictory()
        ? Long.MAX_VALUE
        : Math.max(
            root.bound(),
            Math.min(openNodes.lowestBound(), current == null ? Long.MAX_VALUE : current.bound()));
  }

  private void restartTree() {
    inheritedBound = lowerBound();
    long gap =
        root.dualBound().map(dual -> cutoff - dual.estimateWithin(relaxation.bounds())).orElse(0L);
    margin = Math.min(cost.total(), Math.max(2 * margin, gap / 2) + 1);
    cutoff = cost.total();

    analysis = new FinalConflictAnalysis(program);
    assumed.stream().forEach(analysis::assume);
    root.reset();
    resetNodes();
  }

  private void resetNodes() {
    openNodes = new NodeQueue();
    current = Node.root(0);
    needsResync = true;
  }

  /** Resets the propagator to this tree's root, after another user or a stopped step moved it. */
  private void resync() {
    if (current != null) {
      openNodes.add(current);
      current = null;
    }
    program.acquire(this, cost, assumed);
    assumed.stream().forEach(propagator::assign);
    root.propagateAssumptions(analysis);
  }

  private boolean advance(Incumbent incumbent, long limit) {
    if (!root.isSolved()) {
      if (root.hasOptimum() && dives.isDueAtRoot(work)) {
        root.backtrackToRoot(cutoff, analysis);
        if (root.bound() <= limit) {
          dives.dive(incumbent, limit);
        }
      } else {
        root.step(cutoff, analysis);
      }
      return false;
    }
    if (root.isStale(cutoff) && current != null) {
      // The cutoff has fallen, so return to the root, where reduced costs may fix more.
      openNodes.add(current);
      current = null;
    }
    boolean jumps = current == null;
    if (jumps) {
      root.backtrackToRoot(cutoff, analysis);
      if (root.bound() > limit) {
        return false;
      }
      current = openNodes.take(limit);
    }
    Node node = Objects.requireNonNull(current);
    if (node.bound() > limit) {
      requeue(node, limit);
      return false;
    }
    for (Node ancestor = node; ancestor != null; ancestor = jumps ? ancestor.parent() : null) {
      ancestor.assignTo(propagator);
    }
    if (node.warmStart() != null) {
      relaxation.resume(node.warmStart());
    }
    if (jumps && dives.isDue(work)) {
      requeue(node, limit);
      dives.dive(incumbent, limit);
      return false;
    }
    visit(node, incumbent, limit);
    return true;
  }

  private void visit(Node node, Incumbent incumbent, long limit) {
    if (!program.dualProofs.propagate(analysis)) {
      current = null;
      return;
    }
    DualSimplex.Outcome outcome = relaxation.solveAt(propagator, cutoff);
    if (node.branch() != null) {
      program.pseudocosts().observe(node.branch(), relaxation.cost() - node.estimate());
    }
    DualBound dualBound = relaxation.dualBound(outcome);
    program.dualProofs.learn(dualBound);
    long bound = Math.max(node.bound(), dualBound.bound(propagator));
    Tightenings forced = bound > cutoff ? Tightenings.NONE : dualBound.forced(propagator, cutoff);
    if (bound > cutoff || !forced.isEmpty()) {
      analysis.analyzeBound(dualBound);
    }
    if (bound > limit) {
      requeue(node.tightened(forced, bound, relaxation.cost()), limit);
      return;
    }
    boolean optimal = outcome == DualSimplex.Outcome.OPTIMAL;
    Branch branch = optimal ? new ReliabilityBranching(program).choose(cutoff) : null;
    if (branch == null) {
      // The LP gives no column to branch on, but branching on any free one is sound.
      branch = rounding.anyBranch();
      Rounding.Candidate rounded = optimal || branch == null ? rounding.round() : null;
      if (rounded != null
          && (rounded.cost() <= limit ? dives.propose(rounded, incumbent) : branch == null)) {
        // The node stays open. A proposal lowers the limit or adds a row, so no visit repeats.
        long newBound = branch == null ? Math.max(bound, rounded.cost()) : bound;
        requeue(node.tightened(forced, newBound, relaxation.cost()), limit);
        return;
      }
    }
    if (branch == null) {
      // The node's only solution was refused.
      analysis.addAllToCore();
      current = null;
      return;
    }
    current = new Node(node, forced, branch, bound, relaxation.cost(), null);
    WarmStart basis = relaxation.warmStart(openNodes.size());
    openNodes.add(
        new Node(node, forced, branch.opposite(propagator), bound, relaxation.cost(), basis));
  }

  /**
   * Ends the plunge, and queues this node instead of the current one unless the cutoff prunes it.
   */
  private void requeue(Node node, long limit) {
    current = null;
    if (node.bound() <= limit) {
      openNodes.add(node);
    } else if (node.bound() <= cutoff) {
      openNodes.addAboveLimit(node);
    }
  }
}
