package org.pbamo.internal.formula;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pbamo.cnf.ClauseSink;
import org.pbamo.encoding.Choice;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.store.ConstraintStore;
import org.pbamo.internal.store.Handle;

/**
 * The encodings of the constraints that may be removed. Each is a {@link ClauseGroup} under an
 * activation literal of its own, which every search assumes. A learned clause that rests on the
 * constraint then mentions that literal, and goes with it; all other learned clauses stay. No other
 * encoding relies on such a constraint.
 */
final class RemovableEncodings {
  /**
   * Removed ones wait for the next search, unless there are so many more than there are live ones.
   */
  private static final int SPARE_REMOVED = 32;

  private record Entry(ClauseGroup group, int activation, List<Row> rows) {}

  private final ClauseSink sink;
  private final Folding folding;
  private final Supplier<ClauseGroup> newGroup;
  private final Map<Handle, Entry> live = new LinkedHashMap<>();

  /**
   * Switched off, but still in the solver. Taking them out visits every clause, so they go
   * together.
   */
  private final List<ClauseGroup> removed = new ArrayList<>();

  /**
   * The rows of the live ones, in the order of their addition. Null after a removal, until they are
   * asked for.
   */
  private @Nullable List<Row> rows = new ArrayList<>();

  RemovableEncodings(ClauseSink sink, Folding folding, Supplier<ClauseGroup> newGroup) {
    this.sink = sink;
    this.folding = folding;
    this.newGroup = newGroup;
  }

  /**
   * Takes the plans for a constraint, and returns what writes them. That can be cut short and
   * redone.
   */
  Runnable add(Handle handle, List<ConstraintPlan> plans) {
    ClauseGroup group = newGroup.get();
    Entry entry =
        new Entry(
            group,
            group.cnf().newVariable(),
            plans.stream().flatMap(plan -> plan.rows(folding)).toList());
    live.put(handle, entry);
    if (rows != null) {
      rows.addAll(entry.rows());
    }
    solver().activate(entry.activation());
    return () -> {
      if (live.containsKey(handle)) {
        plans.forEach(plan -> group.write(plan, entry.activation()));
      }
    };
  }

  /** Switches off the constraints that a store no longer holds, and counts them. */
  int dropRemoved(ConstraintStore store) {
    List<Handle> gone = live.keySet().stream().filter(handle -> !store.holds(handle)).toList();
    for (Handle handle : gone) {
      Entry entry = Objects.requireNonNull(live.remove(handle));
      solver().deactivate(entry.activation());
      removed.add(entry.group());
      rows = null;
    }
    if (removed.size() > live.size() + SPARE_REMOVED) {
      releaseRemoved();
    }
    return gone.size();
  }

  /** Takes the constraints that are switched off out of the solver. */
  void releaseRemoved() {
    ClauseGroup.closeAll(removed);
    removed.clear();
  }

  int[] activationLiterals() {
    return live.values().stream().mapToInt(Entry::activation).toArray();
  }

  /**
   * Rows that hold while the activation literals are true. The list only grows until the next
   * removal.
   */
  List<Row> rows() {
    if (rows == null) {
      rows =
          live.values().stream()
              .flatMap(entry -> entry.rows().stream())
              .collect(Collectors.toCollection(ArrayList::new));
    }
    return rows;
  }

  Stream<Choice> choices() {
    return live.values().stream().flatMap(entry -> entry.group().choices().stream());
  }

  private SolverSink solver() {
    return (SolverSink) sink;
  }
}
