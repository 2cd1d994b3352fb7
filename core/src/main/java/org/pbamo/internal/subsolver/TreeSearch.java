package org.pbamo.internal.subsolver;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.mip.BranchAndCut;
import org.pbamo.internal.mip.Cuts;
import org.pbamo.internal.mip.Incumbent;
import org.pbamo.internal.mip.IntegerProgram;
import org.pbamo.internal.mip.NodeDispatcher;
import org.pbamo.internal.mip.RootSolution;
import org.pbamo.internal.mip.SubMip;
import org.pbamo.internal.rows.Terms;
import org.pbamo.internal.sat.Answer;
import org.pbamo.internal.shared.ModelFinder;
import org.pbamo.internal.shared.SharedState;
import org.pbamo.internal.shared.Solution;
import org.pbamo.internal.shared.WorkClock;
import org.pbamo.internal.store.Version;
import org.pbamo.internal.tuning.Switch;

/** Branch and cut on the linear relaxation of the rows. */
public final class TreeSearch implements SubSolver, Incumbent {

  private static final int BATCHES_PER_WORKER = 2;

  /**
   * If the root has no optimum after so many first slices of the tree, it is also solved
   * approximately.
   */
  private static final int SLICES_FOR_ROOT = 10;

  private static final class SliceIsOver extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final SharedState shared;
  private final ModelFinder finder;
  private final Terms cost;
  private final TreeShare share;
  private @Nullable BranchAndCut tree;

  /**
   * The smaller problem that is left once the root has fixed many variables. It then stands in for
   * the tree.
   */
  private @Nullable SubMip restarted;

  private @Nullable NodeDispatcher dispatcher;

  /** The tree's own object for the root solution that it has shared last. */
  private @Nullable RootSolution published;

  private Version versionAtRestart = Version.EMPTY;
  private boolean begun;
  private boolean retired;

  public TreeSearch(SharedState shared, ModelFinder finder, Terms cost) {
    this.shared = shared;
    this.finder = finder;
    this.cost = cost;
    share = new TreeShare(shared, finder.clock(), cost.size() > 0);
  }

  @Override
  public String name() {
    return BRANCHING;
  }

  @Override
  public double share() {
    if (retired) {
      return 0;
    }
    return tree == null ? Shares.USUAL : share.share();
  }

  @Override
  public void run(TimeSlice slice) {
    retired = !shared.hasRelaxation();
    if (retired) {
      return;
    }
    // One dive or one node can take seconds.
    WorkLimit limit =
        work -> {
          slice.clock().spend(work);
          if (slice.isStrict() && slice.remaining() < 0) {
            throw new SliceIsOver();
          }
        };
    try {
      search(slice, limit);
    } catch (SliceIsOver expected) {
      // The tree goes on from its last checkpoint in its next slice.
    } finally {
      publish();
    }
  }

  @Override
  public long costLimit() {
    return shared.bounds().cutoff().longValueExact();
  }

  @Override
  public boolean isTrueInIncumbent(int literal) {
    Solution guide = shared.guide();
    return guide != null && guide.test(literal);
  }

  @Override
  public Optional<int[]> propose(int[] literals) {
    Version before = shared.version();
    Answer answer = finder.check(literals);
    if (!shared.version().equals(before)) {
      // Lazy constraints cut the proposal off, and much else with it.
      shared.loadRelaxation();
      return Optional.empty();
    }
    return answer == Answer.NO_MODEL ? Optional.of(finder.core(literals)) : Optional.empty();
  }

  private void search(TimeSlice slice, WorkLimit limit) {
    IntegerProgram program = shared.relaxation();
    program.setWorkLimit(limit);
    tree = tree == null ? shared.keptTree() : tree;
    shared.loadRelaxation();
    share.takeShape(program.isWide());
    if (!begun) {
      tree.begin(shared.assumptions());
      begun = true;
    }
    restarted = shared.version().equals(versionAtRestart) ? restarted : null;
    WorkClock clock = slice.clock();
    while (slice.goesOn()) {
      long before = clock.work();
      if (clock.isHard()) {
        tree.restartWithAllCuts();
      }
      if (Switch.PDHG_ROOT.isOn()
          && cost.size() > 0
          && share.work() > SLICES_FOR_ROOT * clock.firstSlice()) {
        tree.enablePdhg();
      }
      if (shared.tree().workers() > 0) {
        publish();
        dispatchNodes(tree, program);
      }
      step(tree, program, limit);
      share.takeState(
          tree.isRootSolved() || restarted != null,
          restarted == null ? tree.treeWeight() : restarted.treeWeight(),
          clock.work() - before);
      if (published == null && clock.isHard() && tree.rootSolution().isPresent()) {
        // The heuristics make much of it, and their models help the tree.
        return;
      }
    }
  }

  private void step(BranchAndCut whole, IntegerProgram program, WorkLimit limit) {
    if (restarted == null ? whole.step(this) : restarted.step(this, limit)) {
      finder.clock().call().countNode();
    }
    if (restarted == null
        && !finder.hasLazyConstraints()
        && shared.bounds().isLimited()
        && finder.clock().isHard()
        && whole.isWorthRestarting(costLimit())) {
      restarted =
          new SubMip(
              shared.rows(),
              program.cutPool(),
              cost,
              shared.folding(),
              whole.fixedLiterals(),
              Cuts.Policy.THOROUGH,
              limit);
      versionAtRestart = shared.version();
    }
    whole.failedAssumptions().ifPresent(shared::refute);
    share.takeBound(Math.max(whole.lowerBound(), restarted == null ? 0 : restarted.lowerBound()));
  }

  private void publish() {
    shared.tree().setShare(share());
    RootSolution latest = tree == null ? null : tree.rootSolution().orElse(null);
    if (latest != null && !latest.equals(published)) {
      published = latest;
      shared.tree().setRootSolution(latest.detached());
    }
  }

  private void dispatchNodes(BranchAndCut whole, IntegerProgram program) {
    int wanted = Switch.NODE_DISPATCH.isOn() ? BATCHES_PER_WORKER * shared.tree().workers() : 0;
    if (restarted != null) {
      restarted.exchangeBatches(shared.tree().batches(), wanted, this);
      return;
    }
    if (dispatcher == null) {
      dispatcher = new NodeDispatcher(whole, program, cost, shared::rows);
    }
    dispatcher.exchangeBatches(shared.tree().batches(), wanted, this);
  }
}
