package org.pbamo.internal.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.pbamo.cnf.ClauseSink;
import org.pbamo.encoding.Choice;
import org.pbamo.encoding.Encoding;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.internal.clauses.AtMostOne;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.clauses.Effort;
import org.pbamo.internal.collect.IntsKey;
import org.pbamo.internal.groups.Facts;
import org.pbamo.internal.groups.Part;
import org.pbamo.internal.groups.Partition;
import org.pbamo.internal.normal.NormalSum;
import org.pbamo.internal.rows.Inequalities;
import org.pbamo.internal.rows.Inequality;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;
import org.pbamo.model.Constraint;
import org.pbamo.model.Sum;

/** Everything that one encoder has been told, and the way from there into its sink. */
public final class Formula {
  private record Conditional(int guard, Row row) {}

  private record Request(List<Constraint> constraints, boolean detect) {}

  private final ClauseSink sink;
  private final EncodingOptions options;
  private final Variables variables;
  private final Cnf cnf;
  private final Facts facts;
  private final Planner planner;
  private final List<Choice> choices = new ArrayList<>();
  private final List<Conditional> conditionals = new ArrayList<>();
  private final Map<TrackedSum, Row> lastingBounds = new LinkedHashMap<>();
  private final Set<IntsKey> postedGroups = new HashSet<>();

  // What a stopped call left undone, which the next call does first.
  private final Queue<Request> unplanned = new ArrayDeque<>();
  private @Nullable Batch unwritten;
  private int written;

  public Formula(ClauseSink sink, EncodingOptions options) {
    this.sink = Objects.requireNonNull(sink, "sink");
    this.options = Objects.requireNonNull(options, "options");
    Effort effort = sink instanceof SolverSink solver ? solver.effort() : Effort.UNWATCHED;
    variables = new Variables(sink);
    cnf = new Cnf(auxiliarySink(sink, variables), effort);
    facts = new Facts(effort);
    planner = new Planner(this, options, "asked for");
  }

  /** Starts a call of the user's. */
  public void enter() {
    if (sink instanceof SolverSink solver) {
      solver.checkState();
    }
    finishWork();
  }

  /** Enforces constraints whose variables are registered, or throws before writing any. */
  public void add(List<Constraint> constraints, boolean detect) {
    unplanned.add(new Request(constraints, detect));
    finishWork();
  }

  /** Takes a constraint for a fact that the caller enforces. */
  public void promise(Constraint constraint) {
    register(constraint);
    for (Inequality inequality :
        Inequalities.of(constraint.sum(), constraint.relation(), constraint.bound())) {
      if (inequality instanceof Row row) {
        facts.add(row);
      }
    }
  }

  /** Tracks a sum whose variables are registered. */
  public TrackedSum track(Linear sum) {
    return new TrackedSum(this, planner, sum);
  }

  /** Tracks a redundant sum, which is of use only if it propagates fully. */
  public TrackedSum trackImplied(Linear sum) {
    EncodingOptions diagram = options.withEncoding(Encoding.MDD).withClauseLimit(Long.MAX_VALUE);
    return new TrackedSum(this, new Planner(this, diagram, "an implied constraint"), sum);
  }

  /** Throws if no bound on a sum with no common divisor could be written. */
  public void checkEncodable(Linear sum) {
    if (sum.toTerms().isEmpty()) {
      requireSolverPropagation();
    }
  }

  void requireSolverPropagation() {
    if (!solverPropagates()) {
      throw new ArithmeticException(
          "the weights of a sum total more than 63 bits even when simplified,"
              + " which cannot be encoded; only a PB solver (org.sat4j.pb) can take them");
    }
  }

  public void register(Sum sum) {
    for (int term = 0; term < sum.size(); term++) {
      variables.register(sum.literal(term));
    }
  }

  /** A sum's groups in normal form. Any group that must be written to be relied on is written. */
  public NormalSum normalForm(Terms terms) {
    Partition partition = planner.partition(terms);
    post(partition);
    return NormalSum.of(partition, options.ladders());
  }

  /** Rows that every model satisfies, the conditional constraints among them. */
  public List<Row> relaxation() {
    List<Row> rows = new ArrayList<>(facts.rows());
    rows.addAll(lastingBounds.values());
    for (Conditional conditional : conditionals) {
      cnf.effort().spend(256L * conditional.row().terms().size());
      for (Inequality inequality : Inequalities.under(conditional.guard(), conditional.row())) {
        if (inequality instanceof Row row) {
          rows.add(row);
        }
      }
    }
    return rows;
  }

  public EncodingOptions options() {
    return options;
  }

  public Variables variables() {
    return variables;
  }

  public Cnf cnf() {
    return cnf;
  }

  public Facts facts() {
    return facts;
  }

  public List<Choice> choices() {
    return List.copyOf(choices);
  }

  Planner planner() {
    return planner;
  }

  /** Commits to a plan. */
  EncodedSum begin(Planner.Plan plan) {
    post(plan.shape().partition());
    if (!plan.shape().isTrivial()) {
      choices.add(plan.choice());
    }
    return new EncodedSum(plan.shape(), plan.scheme(), cnf);
  }

  /**
   * Raises any refusal of an unconditional constraint, and returns what writes it under a guard.
   */
  IntConsumer prepareConditional(Constraint constraint) {
    Batch batch = Batch.ofConditional(this, constraint);
    return guard -> batch.write(0, guard);
  }

  void noteConditional(int guard, Row row) {
    conditionals.add(new Conditional(guard, row));
  }

  void noteLastingBound(TrackedSum sum, Row row) {
    lastingBounds.put(sum, row);
  }

  boolean solverPropagates() {
    return sink instanceof SolverSink solver && solver.propagatesInequalities();
  }

  void leaveToSolver(int guard, Inequality inequality) {
    Inequalities.under(guard, inequality).forEach(((SolverSink) sink)::addInequality);
  }

  public void register(Constraint constraint) {
    register(constraint.sum());
    for (int condition : constraint.conditions()) {
      variables.register(condition);
    }
  }

  private void post(Partition partition) {
    for (Part part : partition.parts()) {
      if (part.needsPosting()) {
        int[] literals = part.literals();
        Arrays.sort(literals);
        if (!postedGroups.contains(new IntsKey(literals))) {
          AtMostOne.write(cnf, Cnf.TRUE, literals);
          postedGroups.add(new IntsKey(literals));
        }
      }
    }
  }

  private void finishWork() {
    while (unwritten != null || !unplanned.isEmpty()) {
      if (unwritten == null) {
        unwritten = planNext();
        written = 0;
      }
      for (; written < unwritten.size(); written++) {
        unwritten.write(written, Cnf.TRUE);
      }
      unwritten = null;
    }
  }

  private Batch planNext() {
    Facts.Mark before = facts.mark();
    Request request = unplanned.element();
    try {
      if (request.detect()) {
        facts.startDetecting();
      }
      Batch batch = Batch.of(this, request.constraints());
      unplanned.remove();
      return batch;
    } catch (RuntimeException e) {
      facts.returnTo(before);
      if (!(e instanceof Effort.Stopped)) {
        unplanned.remove();
      }
      throw e;
    }
  }

  private static ClauseSink auxiliarySink(ClauseSink sink, Variables variables) {
    return new ClauseSink() {
      @Override
      public int newVariable() {
        return variables.newAuxiliary();
      }

      @Override
      public void addClause(int... literals) {
        sink.addClause(literals);
      }
    };
  }
}
