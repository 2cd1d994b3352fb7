package org.pbamo.internal.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ConstraintStoreTest {
  private final ConstraintStore store = new ConstraintStore();

  private Handle addClause(int... literals) {
    Handle handle = new Handle(new StoredConstraint.Clause(literals));
    store.add(handle);
    return handle;
  }

  @Test
  void everyEarlierVersionKnowsWhatItHasGainedAndLost() {
    Random random = new Random(1);
    List<Handle> held = new ArrayList<>();
    Map<Version, List<Handle>> versions = new HashMap<>();
    for (int step = 0; step < 400; step++) {
      if (held.isEmpty() || random.nextInt(5) < 3) {
        held.add(addClause(step + 1));
      } else {
        store.remove(
            held.remove(random.nextBoolean() ? held.size() - 1 : random.nextInt(held.size())));
      }
      versions.put(store.version(), List.copyOf(held));
      versions.forEach(
          (version, then) -> {
            assertEquals(!held.containsAll(then), store.hasLostAnyOf(version));
            List<Handle> gained = held.stream().filter(handle -> !then.contains(handle)).toList();
            assertEquals(gained, store.addedAfter(version.number()));
            assertTrue(gained.isEmpty() || store.hasGainedSince(version));
          });
    }
  }

  @Test
  void theConstraintsBetweenTwoVersionsLeaveOutTheRemovedOnes() {
    addClause(1);
    long earlier = store.version().number();
    Handle removed = addClause(2);
    Handle kept = addClause(3);
    long last = store.version().number();
    addClause(4);

    store.remove(removed);

    assertEquals(List.of(kept), store.addedBetween(earlier, last));
    assertEquals(List.of(), store.addedBetween(last, earlier));
  }

  @Test
  void aTighterConstraintIsAGainAndNoLoss() {
    Handle handle = addClause(1, 2);
    Version before = store.version();

    store.tighten(handle, new StoredConstraint.Clause(new int[] {1}));

    assertEquals(
        List.of(true, false), List.of(store.hasGainedSince(before), store.hasLostAnyOf(before)));
    assertEquals(
        Optional.of(handle.constraint()), store.brokenBy(literal -> literal == 2 || literal == -1));
  }

  @Test
  void aRemovedConstraintBreaksNoModel() {
    Handle first = addClause(1);
    addClause(2);
    addClause(3);

    store.remove(first);

    assertEquals(Optional.empty(), store.brokenBy(literal -> literal > 1));
  }
}
