package org.pbamo.internal.store;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import org.pbamo.model.Constraint;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;

/** A constraint as it was stated, over the caller's variables. */
public sealed interface StoredConstraint {
  /** A comparison, or the clause that it spells out. */
  static StoredConstraint of(Constraint constraint) {
    Sum sum = constraint.sum();
    boolean isClause =
        constraint.relation() == Relation.AT_LEAST
            && constraint.bound().equals(BigInteger.ONE)
            && constraint.conditions().length == 0
            && constraint.name().isEmpty();
    int[] literals = new int[isClause ? sum.size() : 0];
    for (int term = 0; isClause && term < literals.length; term++) {
      literals[term] = sum.literal(term);
      isClause = sum.exactWeight(term).equals(BigInteger.ONE);
    }
    return isClause ? new Clause(literals) : new Comparison(constraint);
  }

  /** The literals of its terms, as they were given. Not to be changed. */
  int[] literals();

  /** The number of its terms. */
  default int size() {
    return literals().length;
  }

  /** Whether it holds where a model makes these literals true. */
  boolean holdsIn(IntPredicate model);

  /** The same as linear constraints, which may take new variables. */
  List<Constraint> restated(IntSupplier newVariable);

  /**
   * At least one of the literals is true. It takes a third of the memory of the same as a
   * comparison.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and there are very many.
  record Clause(int[] literals) implements StoredConstraint {
    @Override
    public boolean holdsIn(IntPredicate model) {
      for (int literal : literals) {
        if (model.test(literal)) {
          return true;
        }
      }
      return false;
    }

    @Override
    public List<Constraint> restated(IntSupplier newVariable) {
      return List.of(Sum.count(literals).atLeast(1));
    }

    @Override
    public String toString() {
      return Sum.count(literals).atLeast(1).toString();
    }
  }

  /** A sum compared with a number, perhaps under conditions. */
  record Comparison(Constraint constraint) implements StoredConstraint {
    /** Whether it has {@code ≤} or {@code ≥}, and no condition. */
    public boolean isSimple() {
      return (constraint.relation() == Relation.AT_MOST
              || constraint.relation() == Relation.AT_LEAST)
          && constraint.conditions().length == 0;
    }

    @Override
    public int[] literals() {
      int[] literals = new int[size()];
      Arrays.setAll(literals, constraint.sum()::literal);
      return literals;
    }

    @Override
    public int size() {
      return constraint.sum().size();
    }

    @Override
    public boolean holdsIn(IntPredicate model) {
      return constraint.holdsIn(model);
    }

    @Override
    public List<Constraint> restated(IntSupplier newVariable) {
      return List.of(constraint);
    }

    @Override
    public String toString() {
      return constraint.toString();
    }
  }

  /** An even, or an odd, number of some distinct variables are true. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Parity(int[] literals, boolean even) implements StoredConstraint {
    /** A repeated variable cancels out, and a negation flips the parity. */
    public static Parity of(int[] literals, boolean even) {
      BitSet variables = new BitSet();
      Arrays.stream(literals).forEach(literal -> variables.flip(Math.abs(literal)));
      long negations = Arrays.stream(literals).filter(literal -> literal < 0).count();
      return new Parity(variables.stream().toArray(), even == (negations % 2 == 0));
    }

    @Override
    public boolean holdsIn(IntPredicate model) {
      return (Arrays.stream(literals).filter(model).count() % 2 == 0) == even;
    }

    /** A chain of exclusive ors, each of four clauses. */
    @Override
    public List<Constraint> restated(IntSupplier newVariable) {
      int odd = newVariable.getAsInt();
      List<Constraint> clauses = new ArrayList<>(List.of(Sum.count(-odd).atLeast(1)));
      for (int literal : literals) {
        int next = newVariable.getAsInt();
        for (int before : new int[] {1, -1}) {
          for (int term : new int[] {1, -1}) {
            clauses.add(Sum.count(before * odd, term * literal, -before * term * next).atLeast(1));
          }
        }
        odd = next;
      }
      clauses.add(Sum.count(even ? -odd : odd).atLeast(1));
      return clauses;
    }

    @Override
    public String toString() {
      return Sum.count(literals) + (even ? " is even" : " is odd");
    }
  }
}
