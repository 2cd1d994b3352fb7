package org.pbamo.internal.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Checks each answer by its certificate: a feasible point with multipliers of the same value. */
class DualSimplexTest {
  private static final double NEAR = 1e-5;

  private final Map<DualSimplex.Outcome, Integer> outcomes =
      new EnumMap<>(DualSimplex.Outcome.class);

  @Test
  void everyAnswerHasItsCertificateWhileRowsBoundsAndCostsChange() {
    for (int seed = 0; seed < 150; seed++) {
      new Trial(new Random(seed), 2 + seed).run();
    }
    assertTrue(outcomes.get(DualSimplex.Outcome.OPTIMAL) > 500, outcomes.toString());
    assertTrue(outcomes.get(DualSimplex.Outcome.INFEASIBLE) > 100, outcomes.toString());
  }

  private final class Trial {
    private final Random random;
    private final DualSimplex simplex;
    private final double[] costs;
    private final double[] lower;
    private final double[] upper;
    private final double[] planted;

    Trial(Random random, int columns) {
      this.random = random;
      simplex = new DualSimplex(columns, new TickCounter());
      costs = new double[columns];
      lower = new double[columns];
      upper = new double[columns];
      planted = random.doubles(columns).map(value -> Math.rint(2 * value) / 2).toArray();
      Arrays.fill(upper, 1);
    }

    void run() {
      for (int step = 0; step < 20; step++) {
        if (step % 7 == 0) {
          Arrays.setAll(
              costs, column -> random.nextInt(21) / 10.0 - 1 + 1e-4 * random.nextDouble());
          simplex.setCosts(costs);
        }
        for (int rows = random.nextInt(2 + costs.length / 6); rows > 0; rows--) {
          simplex.add(row());
        }
        for (int column = 0; column < costs.length; column++) {
          int choice = random.nextInt(4 * costs.length);
          lower[column] = (choice < 30 && planted[column] == 1) || choice == 30 ? 1 : 0;
          upper[column] = choice < 30 && planted[column] == 0 ? 0 : 1;
          simplex.setBounds(column, lower[column], upper[column]);
        }
        if (check(simplex.solve(100_000, Double.MAX_VALUE))) {
          branchAndReturn();
          wanderAndResume();
        }
        if (step % 5 == 4) {
          simplex.removeAgedRows(0);
        }
      }
    }

    private void branchAndReturn() {
      simplex.save();
      double objective = simplex.objective();
      int column = random.nextInt(costs.length);
      double[] bounds = {lower[column], upper[column]};
      lower[column] = random.nextInt(2);
      upper[column] = lower[column];
      check(simplex.tryOut(column, lower[column], lower[column], 100_000, Double.MAX_VALUE));
      simplex.restore();
      lower[column] = bounds[0];
      upper[column] = bounds[1];
      assertTrue(check(simplex.solve(0, Double.MAX_VALUE)));
      assertEquals(objective, simplex.objective(), NEAR);
    }

    /** The old basis is optimal at once, whatever rows came and went. */
    private void wanderAndResume() {
      WarmStart start = simplex.warmStart();
      int column = random.nextInt(costs.length);
      simplex.setBounds(column, planted[column], planted[column]);
      simplex.add(new LpRow(new int[] {column}, new long[] {1}, 0, 1));
      simplex.solve(100_000, Double.MAX_VALUE);
      if (random.nextBoolean()) {
        simplex.removeAgedRows(0);
      }
      simplex.resume(start, row -> row);
      simplex.setBounds(column, lower[column], upper[column]);
      assertTrue(check(simplex.solve(0, Double.MAX_VALUE)));
    }

    private LpRow row() {
      int[] columns =
          random.ints(2 + random.nextInt(8), 0, costs.length).sorted().distinct().toArray();
      int size = random.nextBoolean() ? 1 : 50;
      long[] coefficients =
          random
              .longs(columns.length, -size, size)
              .map(value -> value < 0 ? value : value + 1)
              .toArray();
      double value = valueAt(new LpRow(columns, coefficients, 0, 0), planted);
      long room = (long) random.nextInt(3) * size;
      return new LpRow(
          columns, coefficients, (long) Math.floor(value) - room, (long) Math.ceil(value));
    }

    private boolean check(DualSimplex.Outcome outcome) {
      outcomes.merge(outcome, 1, Integer::sum);
      if (outcome == DualSimplex.Outcome.INFEASIBLE) {
        assertTrue(dualValue(new double[costs.length], simplex.farkasMultipliers()) > 0);
        return false;
      }
      assertEquals(DualSimplex.Outcome.OPTIMAL, outcome);
      double cost = 0;
      for (int column = 0; column < costs.length; column++) {
        double value = simplex.point()[column];
        assertTrue(value > lower[column] - NEAR && value < upper[column] + NEAR);
        cost += costs[column] * value;
      }
      double[] multipliers = new double[simplex.rowCount()];
      for (int row = 0; row < multipliers.length; row++) {
        assertEquals(0, simplex.rows().get(row).violationAt(simplex.point()));
        multipliers[row] = simplex.multiplier(row);
      }
      assertEquals(cost, simplex.objective(), NEAR);
      assertEquals(cost, dualValue(costs.clone(), multipliers), NEAR);
      return true;
    }

    private double dualValue(double[] reduced, double[] multipliers) {
      double value = 0;
      for (int row = 0; row < multipliers.length; row++) {
        LpRow range = simplex.rows().get(row);
        value += multipliers[row] * (multipliers[row] > 0 ? range.lower() : range.upper());
        for (int place = 0; place < range.columns().length; place++) {
          reduced[range.columns()[place]] -= multipliers[row] * range.coefficient(place);
        }
      }
      for (int column = 0; column < reduced.length; column++) {
        value += reduced[column] * (reduced[column] > 0 ? lower[column] : upper[column]);
      }
      return value;
    }

    private static double valueAt(LpRow row, double[] point) {
      return IntStream.range(0, row.columns().length)
          .mapToDouble(place -> row.coefficient(place) * point[row.columns()[place]])
          .sum();
    }
  }
}
