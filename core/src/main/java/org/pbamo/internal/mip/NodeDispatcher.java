package org.pbamo.internal.mip;

import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.mip.NodeQueue.Node;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/** Dispatches the open nodes of one tree to other threads in batches, during one search. */
public final class NodeDispatcher {
  private static final int MAX_BATCH_SIZE = 64;

  /** A batch has at most the number of open nodes divided by this. */
  private static final int NODES_DIVISOR = 4;

  private final BranchAndCut tree;
  private final IntegerProgram program;
  private final Terms cost;
  private final Supplier<List<Row>> rows;
  private NodeBatch.@Nullable ProgramSnapshot snapshot;
  private boolean proposalRefuted;

  /** The rows must hold in every solution under the tree's assumptions. */
  public NodeDispatcher(
      BranchAndCut tree, IntegerProgram program, Terms cost, Supplier<List<Row>> rows) {
    this.tree = tree;
    this.program = program;
    this.cost = cost;
    this.rows = rows;
  }

  /**
   * Between two steps: merges finished batches, and refills the queue to {@code wanted} batches.
   */
  public void exchangeBatches(Queue<NodeBatch> waiting, int wanted, Incumbent incumbent) {
    NodeQueue open = tree.openNodes();
    for (NodeBatch batch : open.dispatched()) {
      NodeBatch.Result result = batch.result;
      if (result != null) {
        tree.relyOnOtherTree(result.cutoff());
        open.replaceDispatched(batch, result.open());
        propose(result.solution(), incumbent);
      }
    }
    while (!proposalRefuted && tree.isRootSolved() && waiting.size() < wanted) {
      long limit = incumbent.costLimit();
      List<Node> nodes =
          open.takeBest(Math.min(MAX_BATCH_SIZE, open.size() / NODES_DIVISOR), limit);
      if (nodes.isEmpty()) {
        return;
      }
      NodeBatch batch = new NodeBatch(snapshot(), nodes, limit);
      open.addDispatched(batch);
      waiting.add(batch);
    }
  }

  private void propose(int @Nullable [] solution, Incumbent incumbent) {
    if (solution != null
        && new PartialAssignment(solution).valueOf(cost) <= incumbent.costLimit()) {
      // If refuted, stop dispatching: the copies lack a constraint and would repeat the proposal.
      proposalRefuted |= incumbent.propose(solution).isPresent();
    }
  }

  private NodeBatch.ProgramSnapshot snapshot() {
    if (snapshot == null || snapshot.variables().length != program.index.size()) {
      int[] variables = new int[program.index.size()];
      Arrays.setAll(variables, variable -> program.index.literal(2 * variable));
      snapshot =
          new NodeBatch.ProgramSnapshot(
              variables,
              rows.get(),
              program.relaxation.allRows(),
              program.pseudocosts(),
              cost,
              program.folding);
    }
    return snapshot;
  }
}
