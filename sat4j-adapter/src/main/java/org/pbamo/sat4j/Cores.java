package org.pbamo.sat4j;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.circuits.Unary;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.normal.NormalSum;
import org.pbamo.internal.normal.WeightGroup;
import org.pbamo.internal.rows.Terms;
import org.pbamo.sat4j.internal.solver.Answer;

/**
 * Core-guided search from below (OLL). It assumes that no cost is paid. Each set of costs that
 * cannot all be avoided raises the bound by its least weight, and gives way to a counter that
 * charges that weight for each further one. Heavy costs are assumed first.
 */
final class Cores implements Tactic {
  private static final long WORK_PER_SHRINK = 300_000;
  private static final int FAILED_SHRINKS = 8;
  private static final double SHARE_WHEN_RAISING = 3;
  private static final double SHARE_WHEN_BEHIND = 0.2;

  /** What it costs if the literal is true, which for a counter's output means so many of a core. */
  private static final class Charge {
    final int literal;
    final @Nullable Unary counter;
    final int count;
    long weight;

    Charge(int literal, @Nullable Unary counter, int count) {
      this.literal = literal;
      this.counter = counter;
      this.count = count;
    }
  }

  /** A charge that is put off until the present ones yield no more cores, to keep those small. */
  private record Deferred(Unary counter, int count, long weight) {}

  private final Run run;
  private final Terms cost;
  private final Map<Integer, Charge> charges = new LinkedHashMap<>();
  private final List<Deferred> deferred = new ArrayList<>();
  private boolean started;
  private boolean raisedLately;
  private long bound;
  private long stratum = Long.MAX_VALUE;

  Cores(Run run, Terms cost) {
    this.run = run;
    this.cost = cost;
  }

  @Override
  public double share() {
    if (!run.gap().hasModel()) {
      return 0;
    }
    if (raisedLately) {
      return SHARE_WHEN_RAISING;
    }
    boolean leads = !started || BigInteger.valueOf(bound).compareTo(run.gap().lowest()) >= 0;
    return leads ? 1 : SHARE_WHEN_BEHIND;
  }

  @Override
  public void advance(long until) {
    if (!started) {
      start();
    }
    raisedLately = false;
    while (run.work() < until && !run.gap().isClosed()) {
      int[] assumptions = assumptions();
      Answer answer = run.solve(until - run.work(), assumptions);
      if (answer == Answer.MODEL) {
        widen();
      } else if (answer == Answer.NO_MODEL) {
        relax(shrunk(run.blamed(assumptions)));
      }
    }
  }

  /** A group is charged rung by rung, so that what it must cost anyway needs no core. */
  private void start() {
    NormalSum sum = run.formula().normalForm(cost);
    for (WeightGroup group : sum.groups()) {
      int[] rungs = group.ladder(run.formula().cnf());
      for (int level = 0; level < rungs.length; level++) {
        long below = level == 0 ? 0 : group.weight(level - 1);
        charge(rungs[level], null, 0, (group.weight(level) - below) * sum.divisor());
      }
    }
    started = true;
    raise(sum.offset());
    widen();
  }

  private int[] assumptions() {
    long affordable = run.gap().highest().longValueExact() - bound;
    run.spend(40L * charges.size());
    IntList assumptions = new IntList();
    for (Iterator<Charge> each = charges.values().iterator(); each.hasNext(); ) {
      Charge charge = each.next();
      if (charge.weight > affordable) {
        run.formula().cnf().clause(-run.scope(), -charge.literal);
        each.remove();
      } else if (charge.weight >= stratum) {
        assumptions.add(-charge.literal);
      }
    }
    return assumptions.toArray();
  }

  /** Brings in the deferred charges, or else the next lighter ones. */
  private void widen() {
    if (deferred.isEmpty()) {
      long next =
          charges.values().stream()
              .mapToLong(c -> c.weight)
              .filter(w -> w < stratum)
              .max()
              .orElse(1);
      stratum = next - next / 2;
    }
    for (Deferred next : deferred) {
      charge(next.counter().atLeast(next.count()), next.counter(), next.count(), next.weight());
    }
    deferred.clear();
  }

  /** Drops from a core the assumptions that a short search shows to be spare. */
  private int[] shrunk(int[] core) {
    int[] smallest = core;
    int failures = 0;
    for (int at = 0; at < core.length && failures < FAILED_SHRINKS && smallest.length > 2; at++) {
      int spare = core[at];
      int[] rest = Arrays.stream(smallest).filter(literal -> literal != spare).toArray();
      if (rest.length < smallest.length && !run.gap().isClosed()) {
        boolean refuted = run.solve(WORK_PER_SHRINK, rest) == Answer.NO_MODEL;
        smallest = refuted ? run.blamed(rest) : smallest;
        failures = refuted ? 0 : failures + 1;
      }
    }
    return smallest;
  }

  private void relax(int[] core) {
    if (core.length == 0) {
      run.gap().close();
      return;
    }
    List<Charge> members =
        Arrays.stream(core).mapToObj(a -> Objects.requireNonNull(charges.get(-a))).toList();
    long least = members.stream().mapToLong(member -> member.weight).min().orElseThrow();
    for (Charge member : members) {
      member.weight -= least;
      if (member.weight == 0) {
        charges.remove(member.literal);
      }
      if (member.counter != null) {
        deferred.add(new Deferred(member.counter, member.count + 1, least));
      }
    }
    Cnf cnf = run.formula().cnf();
    cnf.implies(core, -run.scope());
    deferred.add(new Deferred(Unary.count(cnf, Cnf.negated(core)), 2, least));
    raise(least);
  }

  private void charge(int literal, @Nullable Unary counter, int count, long weight) {
    if (literal != Cnf.FALSE) {
      charges.computeIfAbsent(literal, unused -> new Charge(literal, counter, count)).weight +=
          weight;
    }
  }

  private void raise(long amount) {
    bound += amount;
    raisedLately |= run.gap().raise(BigInteger.valueOf(bound));
  }
}
