package org.pbamo.internal.shared;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.collect.Lits;
import org.pbamo.internal.formula.ClauseGroup;
import org.pbamo.internal.formula.Formula;
import org.pbamo.internal.formula.RowReader;
import org.pbamo.internal.formula.TrackedSum;
import org.pbamo.internal.mip.Cuts;
import org.pbamo.internal.mip.IntegerProgram;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;
import org.pbamo.internal.sat.SatSolver;
import org.pbamo.internal.store.Version;

/**
 * The models of a solver, or some of them, with what earlier searches have found out about them.
 * What has been proved stays true until a constraint is removed. Models may be lost, and are
 * checked again before they are used.
 */
public final class SearchSpace implements AutoCloseable {
  private static final int COSTS_KEPT = 16;
  private static final int LONGEST_QUOTE = 200;

  private final Formula formula;
  private final SatSolver solver;
  private RowReader reader;
  private List<Row> rows = new ArrayList<>();
  private IntegerProgram program;
  private final ModelPool pool = new ModelPool();

  /**
   * The memories that no search is using. The cost that was searched for longest ago comes first.
   */
  private final Map<Linear, ObjectiveMemory> memories = new LinkedHashMap<>();

  // What sets it apart from all the models of the solver.
  private final ClauseGroup clauseGroup;
  private final IntList activationLiterals = new IntList();
  private final List<Row> clauses = new ArrayList<>();
  private final List<Row> limits = new ArrayList<>();
  private final Map<Linear, TrackedSum> limitedCosts = new HashMap<>();
  private int ownActivation;

  /** All that is kept was derived from this version of the store, or an earlier one. */
  private Version version;

  public SearchSpace(Formula formula, SatSolver solver) {
    this.formula = formula;
    this.solver = solver;
    reader = formula.rowReader();
    version = formula.store().version();
    clauseGroup = formula.temporary();
    program = newProgram();
  }

  /** The same models, to be restricted further. It must be closed before this one is. */
  public SearchSpace subspace() {
    SearchSpace subspace = new SearchSpace(formula, solver);
    Arrays.stream(activationLiterals.toArray()).forEach(subspace.activationLiterals::add);
    subspace.clauses.addAll(clauses);
    subspace.rows.addAll(clauses);
    subspace.limits.addAll(limits);
    return subspace;
  }

  /** Leaves out the models in which these literals, of distinct variables, are all true. */
  public void exclude(int[] literals) {
    clauseGroup.cnf().implies(literals, -activation());
    Row clause = Row.clause(Cnf.negated(literals));
    clauses.add(clause);
    rows.add(clause);
  }

  /** Leaves out the models that cost more. The weights must have no common divisor. */
  public void limit(Linear cost, BigInteger most) {
    if (most.signum() == 0) {
      IntStream.range(0, cost.size())
          .forEach(term -> clauseGroup.cnf().clause(-activation(), -cost.literal(term)));
    } else {
      limitedCosts.computeIfAbsent(cost, clauseGroup::track).require(activation(), most);
    }
    cost.toTerms()
        .filter(terms -> most.longValueExact() < terms.total())
        .ifPresent(terms -> replaceLimit(terms, most.longValueExact()));
  }

  /** The relaxation knows a tighter limit by its having the same object for its terms. */
  private void replaceLimit(Terms terms, long most) {
    Row looser =
        limits.stream()
            .filter(limit -> limit.terms().sameAs(terms))
            .findFirst()
            .orElse(new Row(terms, most));
    limits.remove(looser);
    limits.add(new Row(looser.terms(), Math.min(most, looser.bound())));
  }

  public Formula formula() {
    return formula;
  }

  public SatSolver solver() {
    return solver;
  }

  /** The model that any search has found last. It may no longer hold. */
  public @Nullable Solution latestModel() {
    return pool.latest();
  }

  /**
   * The model that the solver has just found, checked against the constraints as they were stated.
   */
  public Solution takeModel() {
    Solution model = new Solution(solver.model(), formula.variables());
    Optional<String> broken = formula.store().brokenBy(model).map(Object::toString);
    if (broken.isPresent()) {
      String text = broken.get();
      throw new IllegalStateException(
          "the solver returned a model that breaks "
              + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + " ..." : text)
              + ". Is every promised group implied by the solver's clauses?");
    }
    pool.add(model);
    return model;
  }

  ModelPool pool() {
    return pool;
  }

  /** What every call of the solver has to assume. */
  public int[] activationLiterals() {
    return Lits.join(formula.activationLiterals(), activationLiterals.toArray());
  }

  /**
   * Rows that all its models satisfy, in a list that only grows until a removal. The solver may
   * have others too.
   */
  List<Row> rows() {
    reader.readInto(rows);
    return rows;
  }

  /** More such rows, which may give way to tighter ones on the same terms. */
  List<Row> limits() {
    List<Row> all = new ArrayList<>();
    formula.lastingBounds().forEach(bound -> all.add(bound.row()));
    all.addAll(limits);
    return all;
  }

  /** Its rows and limits, other than those on a cost, and what some assumptions add to them. */
  public List<Row> rowsUnder(int[] assumptions, @Nullable Terms cost) {
    List<Row> all = new ArrayList<>(rows());
    for (Row limit : limits()) {
      if (cost == null || !limit.terms().sameAs(cost)) {
        all.add(limit);
      }
    }
    for (int assumption : assumptions) {
      all.add(Row.clause(assumption));
      all.addAll(formula.rowsIfTrue(assumption));
    }
    return all;
  }

  /** The relaxation, with all its rows, unless it is too large for this cost. */
  Optional<IntegerProgram> program(Terms cost) {
    return program.suits(rows(), cost) ? Optional.of(program) : Optional.empty();
  }

  /**
   * Takes out what is known of a cost, for a search that begins. That search has it alone until it
   * {@link #checkIn checks it in}, since it leaves its assumptions in the tree. Another search on
   * the same cost meanwhile starts from nothing.
   */
  ObjectiveMemory checkOut(Linear cost) {
    ObjectiveMemory known = memories.remove(cost);
    ObjectiveMemory memory = known == null ? new ObjectiveMemory(formula, cost) : known;
    memory.age(false);
    for (Iterator<ObjectiveMemory> others = memories.values().iterator(); others.hasNext(); ) {
      ObjectiveMemory other = others.next();
      other.age(cost.size() > 0);
      if (memories.size() >= COSTS_KEPT) {
        other.dropClauses();
        others.remove();
      }
    }
    memory.beginSearch();
    return memory;
  }

  /** Keeps the memory of a search that has ended, in place of any other on the same cost. */
  void checkIn(ObjectiveMemory memory) {
    memory.endSearch();
    ObjectiveMemory replaced = memories.put(memory.cost(), memory);
    if (replaced != null && !replaced.equals(memory)) {
      replaced.dropClauses();
    }
  }

  /** Whether the store has lost a constraint that its searches have seen. */
  public boolean hasLostConstraints() {
    return formula.store().hasLostAnyOf(version);
  }

  /**
   * Comes before each search. After a removal, the open searches must have been closed, and it
   * drops what may rest on the lost constraints. The models, the encodings of the costs and the
   * bounds that are older stay.
   */
  public void followStore() {
    if (hasLostConstraints()) {
      reader = formula.rowReader();
      rows = new ArrayList<>(clauses);
      program = newProgram();
      memories.values().forEach(ObjectiveMemory::dropStaleProofs);
    }
    version = formula.store().version();
  }

  /**
   * After an exception, and once its searches are closed: drops the state that may be half changed.
   */
  public void forget() {
    memories.values().forEach(ObjectiveMemory::dropClauses);
    memories.clear();
    program = newProgram();
  }

  /** Takes all that was written for it out of the solver, once its searches are closed. */
  @Override
  public void close() {
    forget();
    clauseGroup.close();
  }

  private int activation() {
    if (ownActivation == 0) {
      ownActivation = clauseGroup.cnf().newVariable();
      activationLiterals.add(ownActivation);
    }
    return ownActivation;
  }

  private IntegerProgram newProgram() {
    return new IntegerProgram(Cuts.Policy.CHEAP, formula.folding());
  }
}
