package org.pbamo.internal.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pbamo.encoding.Choice;
import org.pbamo.internal.circuits.Adders;
import org.pbamo.internal.clauses.AtMostOne;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.collect.IntsKey;
import org.pbamo.internal.collect.Lits;
import org.pbamo.internal.groups.Part;
import org.pbamo.internal.groups.Partition;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Inequality;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/** Carries out plans, refusing nothing, and keeps a record of what it wrote. */
final class PlanWriter {
  private record Conditional(int guard, Row row) {}

  private static final int SHORTEST_NATIVE_GROUP = 13;

  private final Cnf cnf;
  private final @Nullable NativePropagation nativePropagation;
  private final Folding folding;
  private final @Nullable PlanWriter parent;
  private final List<Choice> choices;
  private final List<Conditional> conditionals = new ArrayList<>();
  private final Map<Integer, Row> rowsOfLiterals = new HashMap<>();
  private final Set<IntsKey> postedGroups = new HashSet<>();

  /** By the identity of a tracked sum's terms, the latest last. */
  private final Map<Terms, LastingBound> lastingBounds = new LinkedHashMap<>();

  private Consumer<LateGroups.EncodedRow> onEncoded = row -> {};
  private boolean closed;

  PlanWriter(Cnf cnf, @Nullable NativePropagation nativePropagation, Folding folding) {
    this.cnf = cnf;
    this.folding = folding;
    this.nativePropagation = nativePropagation;
    parent = null;
    choices = new ArrayList<>();
  }

  /** Writes elsewhere, but leaves groups to the parent, since they hold for good. */
  PlanWriter(Cnf cnf, PlanWriter parent, List<Choice> choices) {
    this.cnf = cnf;
    this.parent = parent;
    nativePropagation = parent.nativePropagation;
    folding = parent.folding;
    this.choices = choices;
  }

  Cnf cnf() {
    return cnf;
  }

  /**
   * Gives up the encodings that were put off, since its variables are about to mean something else.
   */
  void close() {
    closed = true;
  }

  /** Writes a constraint, under its conditions and a guard. It can be cut short and redone. */
  void write(ConstraintPlan plan, int outerGuard) {
    int[] conditions = plan.source().conditions();
    int guard =
        cnf.allOf(
            outerGuard == Cnf.TRUE ? conditions : Lits.join(conditions, new int[] {outerGuard}));
    if (plan.alternative() == null) {
      write(plan, plan.inequalities(), guard);
      Row equation = plan.binaryEquation();
      if (equation != null) {
        Adders.requireEqual(cnf, guard, equation.terms(), equation.bound());
      }
    } else {
      int below = cnf.newVariable();
      int above = cnf.newVariable();
      write(plan, plan.inequalities(), below);
      write(plan, plan.alternative(), above);
      cnf.clause(-guard, below, above);
    }
  }

  /** Tells a listener of each row that it encodes at once. */
  void onEncoded(Consumer<LateGroups.EncodedRow> listener) {
    onEncoded = listener;
  }

  /** Writes another encoding of a row. */
  void rewrite(LateGroups.EncodedRow old, SumPlan plan) {
    if (plan.choice().encoding().isPresent()) {
      post(plan.shape().partition());
      new EncodedSum(plan.shape(), plan.scheme(), cnf).require(old.guard(), old.row().bound());
      choices.set(old.choice(), plan.choice());
    }
  }

  /** Commits to an encoding, of which nothing is written until a bound is required. */
  EncodedSum begin(SumPlan plan) {
    post(plan.shape().partition());
    if (!plan.shape().isTrivial()) {
      choices.add(plan.choice());
    }
    return new EncodedSum(plan.shape(), plan.scheme(), cnf);
  }

  /** Leaves a row to the solver, with what encodes it once it is often in conflicts. */
  void requireNatively(int guard, Row row, Runnable encode) {
    Objects.requireNonNull(nativePropagation).require(guard, row, encode);
  }

  /** Leaves a row with integers to the solver for good. */
  void requireByBounds(int guard, Row row) {
    Objects.requireNonNull(nativePropagation).requireByBounds(guard, row);
  }

  /** Records the choice to leave a sum to the solver for now. */
  Choice noteDeferred(Terms terms, boolean movingBound) {
    Choice deferred =
        new Choice(
            Optional.empty(), movingBound, terms.size(), terms.size(), 0, "seldom in conflicts");
    choices.add(deferred);
    return deferred;
  }

  /** Writes the groups that may be relied on only once they are written. */
  void post(Partition partition) {
    if (parent != null) {
      parent.post(partition);
      return;
    }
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

  /** Records a bound that was written for good, in place of the earlier ones on its terms. */
  void noteLastingBound(LastingBound bound) {
    lastingBounds.remove(bound.row().terms());
    lastingBounds.put(bound.row().terms(), bound);
  }

  void noteLiteral(int literal, Row implied) {
    rowsOfLiterals.put(literal, implied);
  }

  @Nullable Row rowOf(int literal) {
    return rowsOfLiterals.get(literal);
  }

  List<LastingBound> lastingBounds() {
    return List.copyOf(lastingBounds.values());
  }

  /** The list that it records them in. */
  List<Choice> choices() {
    return choices;
  }

  int conditionalCount() {
    return conditionals.size();
  }

  /** A conditional constraint, as rows that every model satisfies. */
  List<Row> conditional(int number) {
    Conditional conditional = conditionals.get(number);
    cnf.workLimit().spend(256L * conditional.row().terms().size());
    return folding.rowsUnder(new int[] {conditional.guard()}, conditional.row());
  }

  private void write(ConstraintPlan plan, List<Inequality> inequalities, int guard) {
    for (Inequality inequality : inequalities) {
      if (inequality instanceof Row row) {
        write(plan, row, guard);
        if (guard != Cnf.TRUE) {
          conditionals.add(new Conditional(guard, row));
        }
      } else {
        Objects.requireNonNull(nativePropagation).require(guard, inequality);
      }
    }
  }

  private void write(ConstraintPlan plan, Row row, int guard) {
    ConstraintPlan.RowEncoding encoding = row.isPlain() ? null : plan.encodings().get(row);
    if (encoding instanceof ConstraintPlan.Now now) {
      begin(now.plan()).require(guard, row.bound());
      if (!now.plan().shape().isTrivial()) {
        onEncoded.accept(
            new LateGroups.EncodedRow(
                row, guard, now.plan().choice().groups(), choices.size() - 1));
      }
    } else if (encoding instanceof ConstraintPlan.Later later) {
      defer(row, later.plan(), guard);
    } else if (encoding instanceof ConstraintPlan.ByBounds) {
      requireByBounds(guard, row);
    } else if (encoding instanceof ConstraintPlan.ByBits bits) {
      bits.rows().forEach(each -> write(plan, each, guard));
    } else if (plan.isLazy() && guard == Cnf.TRUE && isLongGroup(row)) {
      requireNatively(guard, row, () -> writePlain(row, guard));
    } else {
      writePlain(row, guard);
    }
  }

  /** The solver propagates such a row as well as its clauses would, and sets it up much faster. */
  private static boolean isLongGroup(Row row) {
    return row.isAtMostOne() && row.terms().size() >= SHORTEST_NATIVE_GROUP;
  }

  private void writePlain(Row row, int guard) {
    if (row.isClause()) {
      cnf.implies(row.terms().literals(), -guard);
    } else if (row.isAtMostOne()) {
      AtMostOne.write(cnf, guard, row.terms().literals());
    } else {
      for (int literal : row.terms().literals()) {
        cnf.clause(-guard, -literal);
      }
    }
  }

  /** Leaves a row to the solver, which keeps it also once it is encoded. */
  private void defer(Row row, Supplier<SumPlan> later, int guard) {
    int place = choices.size();
    Choice deferred = noteDeferred(row.terms(), false);
    Runnable encode =
        () -> {
          SumPlan plan = !closed && choices.get(place).equals(deferred) ? later.get() : null;
          if (plan != null && plan.choice().encoding().isPresent()) {
            post(plan.shape().partition());
            new EncodedSum(plan.shape(), plan.scheme(), cnf).require(guard, row.bound());
            choices.set(place, plan.choice());
          }
        };
    requireNatively(guard, row, encode);
  }
}
