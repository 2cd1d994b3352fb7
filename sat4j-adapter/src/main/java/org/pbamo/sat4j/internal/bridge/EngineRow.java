package org.pbamo.sat4j.internal.bridge;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.rows.FoldedRow;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;
import org.pbamo.model.Constraint;
import org.pbamo.model.Sum;
import org.sat4j.core.LiteralsUtils;
import org.sat4j.minisat.core.ILits;
import org.sat4j.minisat.core.Solver;
import org.sat4j.minisat.core.Undoable;
import org.sat4j.specs.Constr;
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.MandatoryLiteralListener;
import org.sat4j.specs.Propagatable;
import org.sat4j.specs.UnitPropagationListener;

/**
 * A row as a constraint of SAT4J's engine, propagated by its slack. SAT4J's own weighted
 * constraints do not serve for rows that the caller expects to be clauses: {@code primeImplicant()}
 * crashes on some, and leaves others too tight for later calls.
 *
 * <p>To the engine it shows its negated literals, like any constraint with {@code ≥}.
 */
final class EngineRow extends OriginalConstraint {
  private final ILits vocabulary;

  /** Heaviest first. */
  private final Term[] terms;

  private final long bound;

  /** What it was simplified from, if that has integers. A copy of the engine takes that instead. */
  final @Nullable FoldedRow folded;

  /** The bound, less the weights of the true literals that have been propagated. */
  private long slack;

  private boolean isWatched;

  /** It watches its own literal, so that its weight need not be looked up. */
  private final class Term implements Propagatable, Undoable {
    final int literal;
    final long weight;

    Term(int literal, long weight) {
      this.literal = literal;
      this.weight = weight;
    }

    @Override
    public boolean propagate(UnitPropagationListener engine, int unused) {
      vocabulary.watch(literal, this);
      vocabulary.undos(literal).push(this);
      slack -= weight;
      for (int at = 0; slack >= 0 && at < terms.length && terms[at].weight > slack; at++) {
        if (vocabulary.isUnassigned(terms[at].literal)) {
          engine.enqueue(terms[at].literal ^ 1, EngineRow.this);
        }
      }
      return slack >= 0;
    }

    @Override
    public void undo(int unused) {
      slack += weight;
    }

    /**
     * A variable that the implicant has dropped has both its literals false. Nothing is undone
     * after this, so it changes nothing.
     */
    @Override
    public boolean propagatePI(MandatoryLiteralListener implicant, int unused) {
      vocabulary.watch(literal, this);
      long left = bound - weightWhere(each -> vocabulary.isFalsified(each ^ 1));
      for (int at = 0; at < terms.length && terms[at].weight > left; at++) {
        if (!vocabulary.isFalsified(terms[at].literal ^ 1)) {
          implicant.isMandatory(terms[at].literal ^ 1);
        }
      }
      return true;
    }

    @Override
    public Constr toConstraint() {
      return EngineRow.this;
    }
  }

  private EngineRow(ILits vocabulary, Row row, @Nullable FoldedRow folded) {
    this.folded = folded;
    this.vocabulary = vocabulary;
    Terms given = row.terms();
    terms =
        Arrays.stream(given.heaviestFirst())
            .mapToObj(
                term -> new Term(vocabulary.getFromPool(given.literal(term)), given.weight(term)))
            .toArray(Term[]::new);
    bound = row.bound();
    slack = bound;
  }

  /** Adds a row of which no literal is fixed, or is too heavy by itself. */
  static EngineRow addTo(Solver<?> engine, Row row, @Nullable FoldedRow folded) {
    EngineRow stored = new EngineRow(engine.getVocabulary(), row, folded);
    stored.register();
    engine.addConstr(stored);
    return stored;
  }

  Constraint asConstraint() {
    Sum.Builder sum = Sum.builder();
    Arrays.stream(terms)
        .forEach(term -> sum.add(term.weight, LiteralsUtils.toDimacs(term.literal)));
    return sum.build().atMost(bound);
  }

  @Override
  public void register() {
    isWatched = true;
    Arrays.stream(terms).forEach(term -> vocabulary.watch(term.literal, term));
  }

  /**
   * It then constrains nothing, though it may stay in the engine's list. A second call does
   * nothing.
   */
  @Override
  public void remove(UnitPropagationListener engine) {
    if (isWatched) {
      Arrays.stream(terms).forEach(term -> vocabulary.watches(term.literal).remove(term));
    }
    isWatched = false;
  }

  /**
   * The heaviest true literals, as far as they are needed. The engine has taken back the implied
   * one, and all after it.
   */
  @Override
  public void calcReason(int implied, IVecInt causes) {
    long left = bound - weightWhere(literal -> literal == (implied ^ 1));
    for (int at = 0; left >= 0 && at < terms.length; at++) {
      int literal = terms[at].literal;
      if (vocabulary.isSatisfied(literal)) {
        causes.push(literal);
        left -= terms[at].weight;
      }
    }
  }

  @Override
  public boolean isSatisfied() {
    return !isWatched || weightWhere(literal -> !vocabulary.isFalsified(literal)) <= bound;
  }

  @Override
  public int size() {
    return terms.length;
  }

  @Override
  public int get(int term) {
    return terms[term].literal ^ 1;
  }

  @Override
  public String toString() {
    return asConstraint().toString();
  }

  private long weightWhere(IntPredicate counts) {
    long weight = 0;
    for (Term term : terms) {
      weight += counts.test(term.literal) ? term.weight : 0;
    }
    return weight;
  }
}
