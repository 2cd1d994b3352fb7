package org.pbamo.internal.shared;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.pbamo.internal.store.ConstraintStore;
import org.pbamo.internal.store.Version;

/**
 * Lower bounds on one cost, each with the assumptions that it rests on. More constraints and more
 * assumptions can only raise an optimum, so only a removal makes one stale.
 */
final class ProvenBounds {
  private static final int CAPACITY = 64;

  /** No model in which the assumptions hold costs less. */
  record Proof(Set<Integer> assumptions, BigInteger least, Version version) {
    /** A later proof makes no earlier one needless, since a removal may end the later alone. */
    boolean implies(Proof other) {
      return least.compareTo(other.least) >= 0
          && version.number() <= other.version.number()
          && other.assumptions.containsAll(assumptions);
    }
  }

  /** The proof that was used longest ago comes first. */
  private final List<Proof> proofs = new ArrayList<>();

  void add(int[] assumptions, BigInteger least, Version version) {
    Proof proof = new Proof(setOf(assumptions), least, version);
    if (least.signum() > 0 && proofs.stream().noneMatch(known -> known.implies(proof))) {
      proofs.removeIf(proof::implies);
      proofs.add(proof);
      if (proofs.size() > CAPACITY) {
        proofs.remove(0);
      }
    }
  }

  void dropStale(ConstraintStore store) {
    proofs.removeIf(proof -> store.hasLostAnyOf(proof.version()));
  }

  Optional<Proof> strongestUnder(int[] assumptions) {
    if (proofs.isEmpty()) {
      return Optional.empty();
    }
    Set<Integer> assumed = setOf(assumptions);
    Optional<Proof> strongest =
        proofs.stream()
            .filter(proof -> assumed.containsAll(proof.assumptions()))
            .max(Comparator.comparing(Proof::least));
    strongest.filter(proofs::remove).ifPresent(proofs::add);
    return strongest;
  }

  private static Set<Integer> setOf(int[] literals) {
    return Arrays.stream(literals).boxed().collect(Collectors.toSet());
  }
}
