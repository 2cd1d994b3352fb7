package org.pbamo.sat4j.internal.bridge;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.store.ConstraintStore;
import org.pbamo.internal.store.Handle;
import org.pbamo.internal.store.StoredConstraint;

/**
 * A private store with all that is known of a SAT4J solver's constraints: those of a {@code PbAmo},
 * and those that the caller gave it directly. The bound that the caller is tightening is left out.
 */
final class StoreCopy {
  private final ConstraintStore original;
  private final SolverAudit audit;
  private final long removalsAtFirst;
  private final SolverAudit.Cursor cursor = new SolverAudit.Cursor();
  private final ConstraintStore copy;
  private final BitSet variables = new BitSet();

  /** The copy of each removable constraint. */
  private final Map<Handle, Handle> removable = new HashMap<>();

  /** What the copy lacks, or has only in a looser form. */
  private final Set<Handle> missing = new LinkedHashSet<>();

  private long copiedUpTo;

  StoreCopy(ConstraintStore original, SolverAudit audit) {
    this.original = original;
    this.audit = audit;
    copy = new ConstraintStore(original.digits());
    removalsAtFirst = audit.removals();
  }

  ConstraintStore store() {
    return copy;
  }

  /** Those that the copy, the bound or any assumption has mentioned. */
  BitSet variables() {
    return variables;
  }

  /** Whether the caller has removed a constraint in SAT4J's own way, which it cannot follow. */
  boolean isStale() {
    return audit.removals() != removalsAtFirst;
  }

  void noteTightened(Handle bound) {
    missing.add(bound);
  }

  void catchUpExceptFor(@Nullable Handle bound) {
    removable.keySet().stream()
        .filter(handle -> !original.holds(handle))
        .toList()
        .forEach(gone -> copy.remove(Objects.requireNonNull(removable.remove(gone))));
    missing.addAll(original.addedAfter(copiedUpTo));
    copiedUpTo = original.version().number();
    missing.remove(bound);
    for (Handle handle : missing) {
      Handle added = add(handle.constraint());
      if (handle.isRemovable()) {
        added.markRemovable();
        removable.put(handle, added);
      }
    }
    missing.clear();
    if (bound != null) {
      missing.add(bound);
      noteVariables(bound.constraint().literals());
    }
    audit.peek(cursor, constraint -> add(StoredConstraint.of(constraint)), WorkLimit.UNWATCHED);
  }

  private Handle add(StoredConstraint constraint) {
    Handle handle = new Handle(constraint);
    copy.add(handle);
    noteVariables(constraint.literals());
    if (constraint instanceof StoredConstraint.Comparison comparison) {
      noteVariables(comparison.constraint().conditions());
    }
    return handle;
  }

  void noteVariables(int[] literals) {
    for (int literal : literals) {
      variables.set(Math.abs(literal));
    }
  }
}
