package org.pbamo.internal.formula;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.normal.NormalSum;
import org.pbamo.internal.normal.WeightGroup;

/**
 * More terms for a sum that is encoded already, as one more layer of a decision diagram for each of
 * their groups. The diagram's leaves are bounds on the old sum, so this works on top of any
 * encoding.
 */
final class Extension {
  /** What the clauses of one bound will be, before any is written. */
  record Plan(List<Set<Long>> missing, double clauses) {}

  /** The sum at the bottom. */
  private final TrackedSum base;

  /**
   * The layer under this one, or null if this is the bottom, where a node is a bound on the base.
   */
  private final @Nullable Extension below;

  private final @Nullable WeightGroup group;
  private final long unit;
  private final long greatest;

  /**
   * For a bound, a literal that implies it for this layer and all under it, less their constants.
   */
  private final Map<Long, Integer> nodes = new HashMap<>();

  /** Over terms that total so much, before any are added. */
  Extension(TrackedSum base, long total) {
    this.base = base;
    below = null;
    group = null;
    unit = 1;
    greatest = total;
  }

  private Extension(Extension below, WeightGroup group, long unit) {
    base = below.base;
    this.below = below;
    this.group = group;
    this.unit = unit;
    greatest = below.greatest + unit * group.maxWeight();
  }

  /** With a layer for each group, leaving out their offset. */
  Extension plus(NormalSum more) {
    Extension top = this;
    for (WeightGroup each : more.groups()) {
      top = new Extension(top, each, more.divisor());
    }
    return top;
  }

  long greatest() {
    return greatest;
  }

  /** Empty if the bound would take more than so many clauses. */
  Optional<Plan> plan(long bound, double allowance) {
    List<Set<Long>> missing = new ArrayList<>();
    Set<Long> wanted = Set.of(bound);
    double clauses = 0;
    for (Extension layer = this; layer != null && clauses <= allowance; layer = layer.below) {
      Set<Long> own =
          wanted.stream()
              .filter(layer::lacks)
              .collect(
                  Collectors.toCollection(() -> new TreeSet<>(Comparator.<Long>reverseOrder())));
      missing.add(own);
      wanted = new HashSet<>();
      for (long each : own) {
        if (layer.group == null) {
          clauses += base.clausesFor(each);
          continue;
        }
        clauses += layer.group.size() + 1;
        for (int level = -1; level < layer.group.size() && clauses <= allowance; level++) {
          wanted.add(each - layer.weight(level));
        }
      }
    }
    return clauses <= allowance ? Optional.of(new Plan(missing, clauses)) : Optional.empty();
  }

  /** Raises any refusal of the base, and returns what writes the nodes and gives the top one. */
  IntSupplier prepare(Plan plan, long bound, Cnf cnf) {
    List<Extension> layers = new ArrayList<>();
    for (Extension layer = this; layer != null; layer = layer.below) {
      layers.add(layer);
    }
    int bottom = layers.size() - 1;
    Map<Long, IntConsumer> leaves = new LinkedHashMap<>();
    plan.missing().get(bottom).forEach(each -> leaves.put(each, base.prepareWithoutConstant(each)));
    return () -> {
      leaves.forEach(
          (each, write) -> {
            int leaf = cnf.newVariable();
            write.accept(leaf);
            layers.get(bottom).nodes.put(each, leaf);
          });
      for (int depth = bottom - 1; depth >= 0; depth--) {
        for (long each : plan.missing().get(depth)) {
          layers.get(depth).write(each, cnf);
        }
      }
      return node(bound);
    };
  }

  private void write(long bound, Cnf cnf) {
    Extension next = Objects.requireNonNull(below);
    int[] selectors =
        Objects.requireNonNull(group).isChain() ? group.ladder(cnf) : group.selectors(cnf);
    int node = cnf.newVariable();
    cnf.clause(-node, next.node(bound));
    for (int level = 0; level < selectors.length; level++) {
      cnf.clause(-node, -selectors[level], next.node(bound - weight(level)));
    }
    nodes.put(bound, node);
  }

  /** Level −1 is that none is chosen. */
  private long weight(int level) {
    return level < 0 ? 0 : unit * Objects.requireNonNull(group).weight(level);
  }

  private boolean lacks(long bound) {
    return bound >= 0 && bound < greatest && !nodes.containsKey(bound);
  }

  private int node(long bound) {
    return bound < 0
        ? Cnf.FALSE
        : bound >= greatest ? Cnf.TRUE : Objects.requireNonNull(nodes.get(bound));
  }
}
