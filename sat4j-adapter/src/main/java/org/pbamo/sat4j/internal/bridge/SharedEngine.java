package org.pbamo.sat4j.internal.bridge;

import java.lang.ref.WeakReference;
import java.util.BitSet;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.pbamo.internal.formula.CallGuard;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.minisat.core.Solver;

/**
 * What all the {@code PbAmo}s on one engine know of it. None of them may take another's auxiliary
 * variables for the caller's, or call while another is searching.
 */
final class SharedEngine {
  /** No value refers to its engine, so an entry goes when the engine does. */
  private static final Map<Solver<?>, SharedEngine> BY_ENGINE =
      Collections.synchronizedMap(new WeakHashMap<>());

  final BitSet auxiliaries = new BitSet();

  /** The auxiliary variables that will leave the engine again, with their clauses. */
  final BitSet temporaries = new BitSet();

  // The activation literals of removable constraints, until they are released, and until they are
  // switched off.
  final BitSet activations = new BitSet();
  final BitSet liveActivations = new BitSet();

  final CallGuard callGuard = new CallGuard();

  // A variable in use, or 0, and its watch list, which SAT4J replaces only after a reset.
  private int witness;
  private WeakReference<Object> witnessWatches = new WeakReference<>(null);

  /** The one for this engine since its last reset. */
  static SharedEngine of(Solver<?> engine) {
    return BY_ENGINE.compute(
        engine,
        (key, known) -> known == null || known.wasReset(engine) ? new SharedEngine() : known);
  }

  /** Learns of a variable that the library has come to rely on. */
  void noteVariable(Solver<?> engine, int variable) {
    if (witness == 0) {
      witness = variable;
      engine.registerLiteral(variable);
      witnessWatches = new WeakReference<>(watchesOfWitness(engine));
    }
  }

  /** Learns that temporary variables have left the engine. */
  void noteRelease(Solver<?> engine, BitSet released) {
    temporaries.andNot(released);
    activations.andNot(released);
    if (released.get(witness)) {
      int lost = witness;
      witness = 0;
      // Their numbers stay auxiliary, so a reset must still be noticed.
      noteVariable(engine, lost);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  boolean wasReset(Solver<?> engine) {
    return witness != 0
        && (!engine.getVocabulary().belongsToPool(witness)
            || watchesOfWitness(engine) != witnessWatches.get());
  }

  private Object watchesOfWitness(Solver<?> engine) {
    return engine.getVocabulary().watches(LiteralsUtils.toInternal(witness));
  }
}
