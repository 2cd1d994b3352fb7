package org.pbamo.sat4j.internal.bridge;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.pbamo.internal.formula.Variables;
import org.pbamo.internal.rows.Row;
import org.sat4j.minisat.core.Solver;
import org.sat4j.specs.IConstr;

/**
 * The activation literals of the removable constraints in a SAT4J engine. The caller's own calls
 * assume none of them, so a <i>switch</i> makes each true. What the engine learns may then rest on
 * such a constraint without mentioning its literal. So it is not copied, and it is cleared at each
 * removal, as after SAT4J's own. Our copy of the engine leaves the switches out.
 */
final class Activations {
  private final SharedEngine shared;
  private final Variables variables;
  private final Map<Integer, EngineRow> switches = new HashMap<>();

  Activations(SharedEngine shared, Variables variables) {
    this.shared = shared;
    this.variables = variables;
  }

  /** Makes a literal follow from one that is true in every model. */
  void add(Solver<?> engine, int truth, int literal) {
    shared.activations.set(literal);
    shared.liveActivations.set(literal);
    switches.put(literal, EngineRow.addTo(engine, Row.clause(-truth, literal), null));
  }

  /** Stops a switch from propagating. It leaves the engine when its variable does. */
  void switchOff(Solver<?> engine, int literal) {
    shared.liveActivations.clear(literal);
    Objects.requireNonNull(switches.remove(literal)).remove(engine);
    engine.clearLearntClauses();
  }

  /** Whether what the engine learns may rest on a removable constraint. */
  boolean areInForce() {
    return !shared.liveActivations.isEmpty();
  }

  /** No other constraint has an activation literal without a negation. */
  boolean isSwitch(IConstr stored) {
    return stored instanceof EngineRow
        && stored.size() == 2
        && Arrays.stream(ConstraintReader.literals(stored))
            .anyMatch(literal -> literal > 0 && shared.activations.get(literal));
  }

  /** Throws if another {@code PbAmo} could remove a constraint that our proofs would rest on. */
  void requireNoForeign() {
    if (areInForce() && shared.liveActivations.stream().anyMatch(variables::isForeign)) {
      throw new IllegalStateException(
          "another PbAmo has removable constraints in this solver. Search with that one, or remove them first.");
    }
  }
}
