package org.pbamo.internal.mip;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.lp.LpRow;
import org.pbamo.internal.mip.NodeQueue.Node;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/**
 * Open nodes that a tree has dispatched to another thread. The tree keeps them too, so nothing is
 * lost if the thread never returns a result.
 */
public final class NodeBatch {
  /**
   * The data from which another thread copies a tree's program.
   *
   * @param variables in the order of their columns, so that the nodes' codes hold in the copy
   */
  @SuppressWarnings("ArrayRecordComponent") // Only its identity counts.
  record ProgramSnapshot(
      int[] variables,
      List<Row> rows,
      List<LpRow> lpRows,
      Pseudocosts pseudocosts,
      Terms cost,
      Folding folding) {}

  /**
   * What a {@link SubtreeSolver} made of the batch.
   *
   * @param open nodes that cover every solution of the batch whose cost is at most the cutoff
   * @param solution the true literals of a solution that was found, not yet checked
   */
  @SuppressWarnings("ArrayRecordComponent") // Results are never compared.
  record Result(List<Node> open, long cutoff, int @Nullable [] solution) {}

  final ProgramSnapshot snapshot;
  final List<Node> nodes;
  final long limit;
  final long lowestBound;
  volatile @Nullable Result result;

  /** Set once the tree has taken the nodes back to search them itself. */
  volatile boolean recalled;

  NodeBatch(ProgramSnapshot snapshot, List<Node> nodes, long limit) {
    this.snapshot = snapshot;
    this.nodes = nodes;
    this.limit = limit;
    lowestBound = nodes.stream().mapToLong(Node::bound).min().orElseThrow();
  }

  /** Returns the nodes to the tree unsearched, unless the batch already has a result. */
  public void returnUnsearched() {
    if (result == null) {
      result = new Result(nodes, Long.MAX_VALUE, null);
    }
  }
}
