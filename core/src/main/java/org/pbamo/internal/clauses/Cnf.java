package org.pbamo.internal.clauses;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.pbamo.cnf.ClauseSink;
import org.pbamo.internal.collect.IntsKey;

/**
 * Writes clauses that may mention {@link #TRUE} and {@link #FALSE}, so that encoders can read like
 * the paper's formulas.
 *
 * <p>Any write may be cut short by the {@link WorkLimit}. Whoever remembers a gate must therefore
 * do so only after its last clause: half a definition constrains nothing, but must not be relied
 * on.
 */
public final class Cnf {
  public static final int TRUE = Integer.MAX_VALUE;
  public static final int FALSE = -TRUE;

  private static final int CLAUSES_PER_REPORT = 256;
  private static final int STEPS_PER_CLAUSE = 32;

  private final ClauseSink sink;
  private final WorkLimit workLimit;
  private final Map<IntsKey, Integer> disjunctions = new HashMap<>();
  private final Map<IntsKey, Integer> conjunctions = new HashMap<>();
  private final @Nullable Cnf parent;
  private @Nullable Ladders ladders;
  private long variables;
  private long clauses;

  public Cnf(ClauseSink sink, WorkLimit workLimit) {
    this.sink = sink;
    this.workLimit = workLimit;
    parent = null;
  }

  /** Writes elsewhere. The parent counts its writes too, and lends it gates but takes none. */
  public Cnf(ClauseSink sink, Cnf parent) {
    this.sink = sink;
    this.parent = parent;
    workLimit = parent.workLimit;
  }

  public WorkLimit workLimit() {
    return workLimit;
  }

  public long variablesMade() {
    return variables;
  }

  public long clausesWritten() {
    return clauses;
  }

  public int newVariable() {
    variables++;
    if (parent != null) {
      parent.variables++;
    }
    return sink.newVariable();
  }

  /** Writes a clause, unless it is true. The array is not the caller's any more. */
  public void clause(int... literals) {
    int length = 0;
    for (int literal : literals) {
      if (literal == TRUE) {
        return;
      }
      if (literal != FALSE) {
        literals[length++] = literal;
      }
    }
    sink.addClause(length == literals.length ? literals : Arrays.copyOf(literals, length));
    clauses++;
    if ((parent == null ? clauses : ++parent.clauses) % CLAUSES_PER_REPORT == 0) {
      workLimit.spend(CLAUSES_PER_REPORT * STEPS_PER_CLAUSE);
    }
  }

  /** Writes that the conclusion holds if all the premises do. */
  public void implies(int[] premises, int conclusion) {
    int[] literals = new int[premises.length + (conclusion == FALSE ? 0 : 1)];
    for (int at = 0; at < literals.length; at++) {
      literals[at] = at < premises.length ? -premises[at] : conclusion;
    }
    clause(literals);
  }

  /** A literal that each of these implies, shared by all who ask. */
  public int anyOf(int... literals) {
    return gate(
        cnf -> cnf.disjunctions,
        literals,
        FALSE,
        output -> {
          for (int literal : literals) {
            clause(-literal, output);
          }
        });
  }

  /** A literal that these together imply, shared by all who ask. */
  public int allOf(int... literals) {
    return gate(cnf -> cnf.conjunctions, literals, TRUE, output -> implies(literals, output));
  }

  /** Null if it writes elsewhere, since what is shared must never be taken out of the solver. */
  public @Nullable Ladders sharedLadders() {
    if (ladders == null && parent == null) {
      ladders = new Ladders(this);
    }
    return ladders;
  }

  public static int[] negated(int[] literals) {
    int[] negations = new int[literals.length];
    for (int at = 0; at < negations.length; at++) {
      negations[at] = -literals[at];
    }
    return negations;
  }

  private int gate(
      Function<Cnf, Map<IntsKey, Integer>> known,
      int[] inputs,
      int ifEmpty,
      IntConsumer definition) {
    if (inputs.length <= 1) {
      return inputs.length == 0 ? ifEmpty : inputs[0];
    }
    int[] sorted = inputs.clone();
    Arrays.sort(sorted);
    IntsKey key = new IntsKey(sorted);
    Integer lent = parent == null ? null : known.apply(parent).get(key);
    if (lent != null) {
      return lent;
    }
    return known
        .apply(this)
        .computeIfAbsent(
            key,
            unused -> {
              int output = newVariable();
              definition.accept(output);
              return output;
            });
  }
}
