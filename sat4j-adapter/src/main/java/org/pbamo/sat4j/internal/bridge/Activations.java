package org.pbamo.sat4j.internal.bridge;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.formula.Variables;
import org.sat4j.minisat.core.Solver;
import org.sat4j.specs.Constr;

/**
 * The activation literals of the removable constraints in a SAT4J engine. The caller's own calls
 * assume none of them, so a <i>switch clause</i> makes each true. What the engine learns may then
 * rest on such a constraint without mentioning its literal. So it is not copied, and it is cleared
 * at each removal, as after SAT4J's own. Our copy of the engine leaves the switch clauses out.
 */
final class Activations {
  private final SharedEngine shared;
  private final Variables variables;
  private final Map<Integer, Constr> switches = new HashMap<>();

  Activations(SharedEngine shared, Variables variables) {
    this.shared = shared;
    this.variables = variables;
  }

  /** The clause is null if the engine has not taken it, since it is contradictory for good. */
  void add(int literal, @Nullable Constr switchClause) {
    shared.activations.set(literal);
    shared.liveActivations.set(literal);
    if (switchClause != null) {
      switches.put(literal, switchClause);
    }
  }

  /** Stops a switch clause from propagating. It leaves the engine when its variable does. */
  void switchOff(Solver<?> engine, int literal) {
    shared.liveActivations.clear(literal);
    Constr switchClause = switches.remove(literal);
    if (switchClause != null) {
      switchClause.remove(engine);
    }
    engine.clearLearntClauses();
  }

  /** Whether what the engine learns may rest on a removable constraint. */
  boolean areInForce() {
    return !shared.liveActivations.isEmpty();
  }

  /** No other clause has an activation literal without a negation. */
  boolean isSwitch(int[] clause) {
    return clause.length == 2
        && shared.activations.get(Math.max(0, Math.max(clause[0], clause[1])));
  }

  /** Throws if another {@code PbAmo} could remove a constraint that our proofs would rest on. */
  void requireNoForeign() {
    if (areInForce() && shared.liveActivations.stream().anyMatch(variables::isForeign)) {
      throw new IllegalStateException(
          "another PbAmo has removable constraints in this solver. Search with that one, or remove them first.");
    }
  }
}
