package org.pbamo.internal.mip;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.WorkLimit;

/**
 * Searches the nodes that another thread's tree dispatches, on a copy of that tree's program. The
 * copy keeps its basis and pseudocosts from batch to batch.
 */
public final class SubtreeSolver {
  private final NodeBatch.ProgramSnapshot snapshot;
  private final IntegerProgram program;
  private final BranchAndCut tree;
  private boolean begun;
  private long limit = Long.MAX_VALUE;
  private int @Nullable [] solution;

  /** A solver for this batch, and for later batches with the same program snapshot. */
  public SubtreeSolver(NodeBatch batch) {
    snapshot = batch.snapshot;
    program = IntegerProgram.copyOf(snapshot);
    tree = new BranchAndCut(program, snapshot.cost());
  }

  @SuppressWarnings("ReferenceEquality")
  public boolean suits(NodeBatch batch) {
    return batch.snapshot == snapshot;
  }

  /**
   * Searches a batch until it is closed or recalled, a solution is found, {@code keepGoing} is
   * false or the work limit stops it. If the search cannot start, the batch gets no result, and the
   * caller should {@link NodeBatch#returnUnsearched} it.
   */
  public void search(
      NodeBatch batch,
      IntPredicate best,
      BooleanSupplier keepGoing,
      Runnable onNode,
      WorkLimit workLimit) {
    program.setWorkLimit(workLimit);
    if (!begun) {
      program.load(snapshot.rows());
      tree.begin(new int[0]);
      begun = true;
    }
    if (program.index.size() > snapshot.variables().length) {
      // The copy has extra variables, whose codes the dispatching tree would not know.
      return;
    }
    limit = Math.min(limit, batch.limit);
    solution = null;
    Incumbent incumbent = incumbent(best);
    tree.replaceOpenNodes(batch.nodes);
    try {
      while (solution == null
          && tree.lowerBound() <= limit
          && !batch.recalled
          && keepGoing.getAsBoolean()) {
        if (tree.step(incumbent)) {
          onNode.run();
        }
      }
    } catch (WorkLimit.Stopped stopped) {
      publishResult(batch);
      throw stopped;
    }
    publishResult(batch);
  }

  private void publishResult(NodeBatch batch) {
    boolean isClosed = tree.lowerBound() > limit;
    List<NodeQueue.Node> open = tree.replaceOpenNodes(List.of());
    batch.result = new NodeBatch.Result(isClosed ? List.of() : open, limit, solution);
  }

  /** Only records a solution. The limit stays, since the dispatching thread has yet to check it. */
  private Incumbent incumbent(IntPredicate best) {
    return new Incumbent() {
      @Override
      public long costLimit() {
        return limit;
      }

      @Override
      public boolean isTrueInIncumbent(int literal) {
        return best.test(literal);
      }

      @Override
      public Optional<int[]> propose(int[] literals) {
        solution = literals;
        return Optional.empty();
      }
    };
  }
}
