package org.pbamo.internal.mip.cuts;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbamo.fixtures.Cases;
import org.pbamo.internal.RandomRows;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.lp.DualSimplex;
import org.pbamo.internal.lp.LpRow;
import org.pbamo.internal.lp.TickCounter;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Propagator;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/** Every cut against all the solutions of a small problem. */
class SeparatorsTest {
  private static final int COLUMNS = 10;
  private static final long[] RANGES = {1, 3, 20, 1000, 1L << 40};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cover",
        "hull",
        "clique",
        "strengthened",
        "gomory",
        "equalities",
        "any rows halved"
      })
  void noCutLosesASolutionAndManyCutThePointOff(String kind) {
    int violated = 0;
    for (int seed = 0; seed < Cases.count(800); seed++) {
      Random random = new Random(seed);
      int planted = random.nextInt(1 << COLUMNS);
      List<LpRow> ranges =
          Stream.generate(() -> range(random, planted, kind.equals("equalities")))
              .limit(2 + random.nextInt(6))
              .toList();
      if (kind.equals("strengthened")) {
        ranges = Stream.concat(ranges.stream(), implications(random, planted)).toList();
      }
      DualSimplex simplex = solved(ranges, random);
      Point point = new Point(simplex.point(), COLUMNS, ColumnBounds.BINARY);
      int[] solutions = solutionsOf(ranges);
      for (Cut cut : separator(kind, ranges, simplex).separate(point)) {
        for (int bits : solutions) {
          assertTrue(
              valueOf(cut, code -> (bits >> (code >> 1) & 1) ^ (code & 1)) <= cut.bound(),
              "seed " + seed);
        }
        violated += valueOf(cut, point::valueOf) > cut.bound() + 1e-3 ? 1 : 0;
      }
    }
    assertTrue(violated > Cases.reach(kind.equals("strengthened") ? 20 : 50), "only " + violated);
  }

  /** Four factors and their six products, each stated in one or both directions. */
  @Test
  void noMultipliedRowLosesASolutionAndManyCutThePointOff() {
    VariableIndex index = new VariableIndex();
    IntStream.rangeClosed(1, COLUMNS).forEach(index::add);
    int violated = 0;
    for (int seed = 0; seed < Cases.count(400); seed++) {
      Random random = new Random(seed);
      List<Row> rows = new ArrayList<>();
      int product = 4;
      for (int first = 1; first <= 4; first++) {
        for (int second = 1; second < first; second++) {
          int factor = random.nextInt(4) == 0 ? -first : first;
          rows.addAll(linearisation(++product, factor, second, random.nextInt(4)));
        }
      }
      Terms terms = RandomRows.terms(random, 4 + seed % 3, 8, seed % 2 == 0 ? 1 : 9);
      rows.add(new Row(terms, random.nextLong(terms.total())));
      Point point = new Point(random.doubles(COLUMNS).toArray(), COLUMNS, ColumnBounds.BINARY);
      List<IntPredicate> solutions = new RandomRows(COLUMNS, rows, terms).solutions().toList();

      for (Cut cut : new RltSeparator(rows, index, WorkLimit.UNWATCHED).separate(point)) {
        for (IntPredicate solution : solutions) {
          assertTrue(
              valueOf(cut, code -> solution.test(index.literal(code)) ? 1 : 0) <= cut.bound(),
              "seed " + seed);
        }
        violated += valueOf(cut, point::valueOf) > cut.bound() + 1e-3 ? 1 : 0;
      }
    }
    assertTrue(violated > Cases.reach(400), "only " + violated);
  }

  @Test
  void aCardinalityLimitsTheProductsOfEachMember() {
    VariableIndex index = new VariableIndex();
    IntStream.rangeClosed(1, 7).forEach(index::add);
    List<Row> rows = new ArrayList<>(List.of(new Row(new Terms(new int[] {1, 2, 3, 4}), 2)));
    IntStream.rangeClosed(2, 4)
        .forEach(other -> rows.addAll(linearisation(other + 3, 1, other, 0)));
    double[] halves = {0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5};

    Cut cut =
        new RltSeparator(rows, index, WorkLimit.UNWATCHED)
            .separate(new Point(halves, 7, ColumnBounds.BINARY))
            .get(0);

    assertArrayEquals(index.findAll(new int[] {-1, 5, 6, 7}), cut.codes());
    assertArrayEquals(new long[] {1, 1, 1, 1}, cut.weights());
    assertEquals(1, cut.bound());
  }

  private static List<Row> linearisation(int product, int first, int second, int way) {
    Row atLeast = Row.clause(product, -first, -second);
    return switch (way) {
      case 0 -> List.of(Row.clause(-product, first), Row.clause(-product, second));
      case 1 -> List.of(atLeast);
      case 2 -> List.of(atLeast, Row.clause(-product, first), Row.clause(-product, second));
      default ->
          List.of(
              new Row(new Terms(new int[] {product, -first, -second}, new long[] {2, 1, 1}), 2));
    };
  }

  @Test
  void anOddCycleOfEqualitiesIsAContradiction() {
    List<LpRow> triangle =
        Stream.of(new int[] {0, 1}, new int[] {1, 2}, new int[] {0, 2})
            .map(pair -> new LpRow(pair, new long[] {1, 1}, 1, 1))
            .toList();
    List<Cut> cuts =
        new ZeroHalfSeparator(
                triangle, new LpRow(new int[0], new long[0], 0, 0), WorkLimit.UNWATCHED)
            .separate(new Point(new double[] {0.5, 0.5, 0.5}, 3, ColumnBounds.BINARY));
    assertTrue(cuts.stream().anyMatch(cut -> valueOf(cut, code -> 0.5) > cut.bound()));
  }

  @Test
  void aCapacityIsMultipliedByWhatAllItsUsersNeed() {
    VariableIndex index = new VariableIndex();
    IntStream.rangeClosed(1, 5).forEach(index::add);
    List<Row> needs = IntStream.rangeClosed(1, 4).mapToObj(user -> Row.clause(-user, 5)).toList();
    Cut cut =
        new RowStrengthening(index, graphOf(needs, index), WorkLimit.UNWATCHED)
            .of(new Row(new Terms(new int[] {1, 2, 3, 4}, new long[] {2, 3, 4, 5}), 9))
            .orElseThrow();
    assertArrayEquals(index.findAll(new int[] {1, 2, 3, 4, -5}), cut.codes());
    assertArrayEquals(new long[] {2, 3, 4, 5, 9}, cut.weights());
    assertEquals(9, cut.bound());
  }

  private static Separator separator(String kind, List<LpRow> ranges, DualSimplex simplex) {
    VariableIndex index = new VariableIndex();
    IntStream.rangeClosed(1, COLUMNS).forEach(index::add);
    List<Row> rows = ranges.stream().map(SeparatorsTest::upperHalf).toList();
    return switch (kind) {
      case "cover" -> new CoverSeparator(rows, index, WorkLimit.UNWATCHED);
      case "hull" -> new KnapsackHullSeparator(rows, index, new TickCounter());
      case "clique" -> new CliqueSeparator(graphOf(rows, index), WorkLimit.UNWATCHED);
      case "strengthened" -> {
        RowStrengthening probing =
            new RowStrengthening(index, graphOf(rows, index), WorkLimit.UNWATCHED);
        yield point -> rows.stream().flatMap(row -> probing.of(row).stream()).toList();
      }
      case "gomory" -> new GomorySeparator(simplex, WorkLimit.UNWATCHED);
      case "equalities" -> new ZeroHalfSeparator(ranges, ranges.get(0), WorkLimit.UNWATCHED);
      default ->
          point ->
              IntStream.rangeClosed(1, ranges.size())
                  .mapToObj(
                      size ->
                          ChvatalGomoryRounding.of(
                              ranges.subList(0, size), point, WorkLimit.UNWATCHED))
                  .flatMap(Optional::stream)
                  .toList();
    };
  }

  private static ConflictGraph graphOf(List<Row> rows, VariableIndex index) {
    Propagator propagator = new Propagator(index, Folding.NONE);
    rows.forEach(propagator::add);
    assertTrue(propagator.propagate(Long.MAX_VALUE));
    return new ConflictGraph(propagator, WorkLimit.UNWATCHED);
  }

  private static LpRow range(Random random, int planted, boolean equality) {
    int[] columns = random.ints(2 + random.nextInt(8), 0, COLUMNS).distinct().sorted().toArray();
    long heaviest = RANGES[random.nextInt(RANGES.length)];
    long[] coefficients =
        random
            .longs(columns.length, 1, heaviest + 1)
            .map(size -> random.nextInt(4) == 0 ? -size : size)
            .toArray();
    long value = valueOf(new LpRow(columns, coefficients, 0, 0), planted);
    long least = Arrays.stream(coefficients).filter(size -> size < 0).sum();
    long most = Arrays.stream(coefficients).filter(size -> size > 0).sum();
    return equality || random.nextInt(8) == 0
        ? new LpRow(columns, coefficients, value, value)
        : new LpRow(
            columns, coefficients, least, Math.min(most, value + random.nextLong(heaviest)));
  }

  private static int[] solutionsOf(List<LpRow> ranges) {
    return IntStream.range(0, 1 << COLUMNS)
        .filter(bits -> ranges.stream().allMatch(range -> holds(range, bits)))
        .toArray();
  }

  /** Most columns need one that is true in the planted solution. */
  private static Stream<LpRow> implications(Random random, int planted) {
    int open = Integer.numberOfTrailingZeros(planted);
    return IntStream.range(open + 1, COLUMNS)
        .filter(column -> random.nextInt(8) > 0)
        .mapToObj(column -> new LpRow(new int[] {open, column}, new long[] {-1, 1}, -1, 0));
  }

  private static DualSimplex solved(List<LpRow> ranges, Random random) {
    DualSimplex simplex = new DualSimplex(COLUMNS, new TickCounter());
    simplex.setCosts(random.doubles(COLUMNS, -1, 0.3).toArray());
    ranges.forEach(simplex::add);
    simplex.solve(1000, Double.MAX_VALUE);
    return simplex;
  }

  private static Row upperHalf(LpRow range) {
    int[] places = IntStream.range(0, range.columns().length).toArray();
    return new Row(
        new Terms(
            Arrays.stream(places)
                .map(place -> (range.columns()[place] + 1) * Long.signum(range.coefficient(place)))
                .toArray(),
            Arrays.stream(places).mapToLong(place -> Math.abs(range.coefficient(place))).toArray()),
        range.upper()
            - Arrays.stream(places)
                .mapToLong(place -> Math.min(0, range.coefficient(place)))
                .sum());
  }

  private static boolean holds(LpRow range, int bits) {
    return valueOf(range, bits) >= range.lower() && valueOf(range, bits) <= range.upper();
  }

  private static long valueOf(LpRow range, int bits) {
    return IntStream.range(0, range.columns().length)
        .mapToLong(place -> range.coefficient(place) * (bits >> range.columns()[place] & 1))
        .sum();
  }

  private static double valueOf(Cut cut, IntToDoubleFunction values) {
    double value = 0;
    for (int term = 0; term < cut.codes().length; term++) {
      value += (double) cut.weights()[term] * values.applyAsDouble(cut.codes()[term]);
    }
    return value;
  }
}
