package org.pbamo.internal.mip;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/**
 * Branch and cut on the problem that remains once some literals are fixed, in a program of its own.
 * It restarts on a smaller program whenever its root has fixed many more variables. The incumbent's
 * limit must never rise, since those fixings depend on it.
 */
public final class SubMip {
  private final Cuts.Policy policy;
  private PartialAssignment fixings;
  private List<Row> rows;
  private List<Row> cuts;
  private Terms cost;

  /** What the fixed literals cost. */
  private long offset;

  private long inheritedBound;
  private IntegerProgram program;
  private BranchAndCut tree;
  private @Nullable NodeDispatcher dispatcher;
  private boolean begun;

  /** The cost must {@link IntegerProgram#suits suit} the rows, and the rows must imply the cuts. */
  public SubMip(
      List<Row> rows,
      List<Row> cuts,
      Terms cost,
      Folding folding,
      int[] fixed,
      Cuts.Policy policy,
      WorkLimit workLimit) {
    this.policy = policy;
    fixings = new PartialAssignment(fixed);
    this.rows = fixings.reducedRows(rows, folding, workLimit);
    this.cuts = fixings.reducedRows(cuts, folding, workLimit);
    this.cost = fixings.freeTerms(cost);
    offset = fixings.valueOf(cost);
    program = new IntegerProgram(policy, folding);
    tree = new BranchAndCut(program, this.cost);
  }

  /** A lower bound on the solutions whose cost is within the incumbent's latest limit. */
  public long lowerBound() {
    return tree.lowerBound() > cost.total()
        ? Long.MAX_VALUE
        : Math.max(inheritedBound, offset + tree.lowerBound());
  }

  int fixedCount() {
    return fixings.size();
  }

  public double treeWeight() {
    return tree.treeWeight();
  }

  /** As {@link BranchAndCut#step}. */
  public boolean step(Incumbent incumbent, WorkLimit workLimit) {
    program.setWorkLimit(workLimit);
    if (!begun) {
      program.load(rows);
      program.keepCuts(cuts);
      tree.begin(new int[0]);
      begun = true;
    }
    Incumbent reduced = new ReducedIncumbent(incumbent);
    boolean visited = tree.step(reduced);
    if (tree.isWorthRestarting(reduced.costLimit())) {
      restart(workLimit);
    }
    return visited;
  }

  /** As {@link NodeDispatcher#exchangeBatches}. */
  public void exchangeBatches(Queue<NodeBatch> waiting, int wanted, Incumbent incumbent) {
    if (dispatcher == null) {
      dispatcher = new NodeDispatcher(tree, program, cost, () -> rows);
    }
    dispatcher.exchangeBatches(waiting, wanted, new ReducedIncumbent(incumbent));
  }

  /** Builds the smaller program before it changes a field, since the work limit may stop it. */
  private void restart(WorkLimit workLimit) {
    int[] fixed = tree.fixedLiterals();
    SubMip smaller =
        new SubMip(rows, program.cutPool(), cost, program.folding, fixed, policy, workLimit);
    inheritedBound = lowerBound();
    fixings = fixings.extendedBy(fixed);
    rows = smaller.rows;
    cuts = smaller.cuts;
    cost = smaller.cost;
    offset += smaller.offset;
    program = smaller.program;
    tree = smaller.tree;
    dispatcher = null;
    begun = false;
  }

  /** The incumbent as the tree sees it: without the fixed literals and their cost. */
  private final class ReducedIncumbent implements Incumbent {
    private final Incumbent original;

    ReducedIncumbent(Incumbent original) {
      this.original = original;
    }

    @Override
    public long costLimit() {
      return Math.min(cost.total(), original.costLimit() - offset);
    }

    @Override
    public boolean isTrueInIncumbent(int literal) {
      return original.isTrueInIncumbent(literal);
    }

    @Override
    public Optional<int[]> propose(int[] literals) {
      return original
          .propose(fixings.literalsWith(literals))
          .map(core -> Arrays.stream(core).filter(fixings::isFree).toArray());
    }
  }
}
