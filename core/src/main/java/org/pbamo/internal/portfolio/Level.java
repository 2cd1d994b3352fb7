package org.pbamo.internal.portfolio;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pbamo.internal.rows.Linear;
import org.pbamo.internal.shared.Objective;
import org.pbamo.internal.shared.SearchSpace;
import org.pbamo.model.Sum;

/**
 * A part of an objective whose smallest step outweighs all the lighter parts together.
 *
 * @param cost its terms, with the weights divided by the unit
 */
record Level(Sum cost, BigInteger unit) {
  /** A smaller total does no harm, and a relaxation of the whole objective sees more. */
  private static final int LEAST_BITS_TO_SPLIT = 32;

  /** An objective's levels, the heaviest first. */
  static List<Level> of(Objective objective, SearchSpace space) {
    return of(objective, space, space.formula()::groupsOf);
  }

  /** Throws if one of an objective's levels could take no bound. */
  static void checkEncodable(Objective objective, SearchSpace space) {
    // Groups only ever split these further.
    of(objective, space, cost -> IntStream.range(0, cost.size()).toArray())
        .forEach(level -> space.formula().checkEncodable(Linear.of(level.cost())));
  }

  private static List<Level> of(
      Objective objective, SearchSpace space, Function<Linear, int[]> groups) {
    List<Level> levels = new ArrayList<>();
    for (Objective rank : objective.ranks()) {
      Linear cost = rank.cost();
      if (cost.total().bitLength() > LEAST_BITS_TO_SPLIT
          && space.solver().honoursAssumptions()
          // The bits of an integer rank too, but the search needs them together.
          && cost.toTerms().filter(space.formula().folding()::hasInteger).isEmpty()) {
        split(cost, groups.apply(cost))
            .forEach(part -> levels.add(new Level(part.cost(), part.unit().multiply(rank.unit()))));
      } else {
        levels.add(new Level(cost.toSum(), rank.unit()));
      }
    }
    return levels;
  }

  /**
   * Splits a cost into levels, the heaviest first.
   *
   * @param groups the group of each term. At most one term of a group differs from the group's
   *     common value.
   */
  private static List<Level> split(Linear cost, int[] groups) {
    List<Integer> order =
        IntStream.range(0, cost.size())
            .boxed()
            .sorted(Comparator.comparing(cost::weight).reversed())
            .toList();
    BigInteger[] spreadAfter = spreadAfter(cost, order, groups);
    List<Level> levels = new ArrayList<>();
    BigInteger unit = BigInteger.ZERO;
    int first = 0;
    for (int place = 0; place < order.size(); place++) {
      unit = unit.gcd(cost.weight(order.get(place)));
      if (unit.compareTo(spreadAfter[place]) > 0) {
        Sum.Builder level = Sum.builder();
        for (int term : order.subList(first, place + 1)) {
          level.add(cost.weight(term).divide(unit), cost.literal(term));
        }
        levels.add(new Level(level.build(), unit));
        unit = BigInteger.ZERO;
        first = place + 1;
      }
    }
    return levels;
  }

  /** For each place in the order, by how much the cost of the terms after it can vary. */
  private static BigInteger[] spreadAfter(Linear cost, List<Integer> order, int[] groups) {
    BigInteger[] spreadAfter = new BigInteger[order.size()];
    Map<Integer, BigInteger> heaviestOfGroup = new HashMap<>();
    BigInteger spread = BigInteger.ZERO;
    for (int place = order.size() - 1; place >= 0; place--) {
      spreadAfter[place] = spread;
      BigInteger weight = cost.weight(order.get(place));
      BigInteger replaced = heaviestOfGroup.put(groups[order.get(place)], weight);
      spread = spread.add(replaced == null ? weight : weight.subtract(replaced));
    }
    return spreadAfter;
  }
}
