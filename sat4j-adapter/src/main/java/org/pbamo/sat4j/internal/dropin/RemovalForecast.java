package org.pbamo.sat4j.internal.dropin;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.pbamo.internal.store.Handle;

/**
 * Guesses which constraints the caller will remove, since {@code ISolver} has no way to say. The
 * search keeps its state when one of those goes, but each costs it an assumption, and yields no
 * group. After any other removal it starts over.
 */
final class RemovalForecast {
  /** So many are cheap enough for a caller who has never removed one. */
  private static final int MOST_ON_SPECULATION = 16;

  private static final int MOST = 2000;

  private boolean searchHasBegun;
  private boolean hasSeenRemoval;
  private final Set<Handle> marked = new HashSet<>();

  void noteSearch() {
    searchHasBegun = true;
  }

  /** What comes after the first search is likely to be a trial. */
  void noteAddition(ConstraintHandle handle) {
    if (searchHasBegun
        && !handle.isFromPbAmo
        && marked.size() < (hasSeenRemoval ? MOST : MOST_ON_SPECULATION)) {
      mark(handle);
    }
  }

  void noteRemoval(ConstraintHandle handle) {
    hasSeenRemoval |= searchHasBegun && !handle.isFromPbAmo;
    marked.remove(handle);
  }

  /**
   * Before the search starts over for the loss of a constraint: the others of its kind are likely
   * to follow.
   */
  void expectMoreLike(ConstraintHandle lost, Stream<ConstraintHandle> constraints) {
    List<ConstraintHandle> alike =
        constraints
            .filter(each -> !each.isRemovable() && !each.isFromPbAmo && each.isOfTheKindOf(lost))
            .toList();
    if (marked.size() + alike.size() <= MOST) {
      alike.forEach(this::mark);
    }
  }

  private void mark(Handle handle) {
    handle.markRemovable();
    marked.add(handle);
  }
}
