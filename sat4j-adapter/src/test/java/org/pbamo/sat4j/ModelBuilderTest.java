package org.pbamo.sat4j;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbamo.Encoder;
import org.pbamo.cnf.ClauseSink;
import org.pbamo.cnf.CountingSink;
import org.pbamo.fixtures.Cases;
import org.pbamo.fixtures.Instances;
import org.pbamo.model.Constraint;
import org.pbamo.model.IntegerVariable;
import org.pbamo.model.ModelBuilder;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.pbamo.opb.Opb;
import org.sat4j.core.VecInt;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.IConstr;

/** What all three builders can state, against every assignment. */
class ModelBuilderTest {
  private static final int FEW = 5;

  /** States a model, and returns sums whose values in each model are to be compared. */
  private static List<Sum> state(ModelBuilder model, List<Sum> sums, Constraint constraint) {
    model.newVariables(Entry.VARIABLES);
    Sum[] all = sums.toArray(Sum[]::new);
    model.addImplication(1, -2);
    model.addEquivalence(3, -4);
    return List.of(
        model.newMax(all).toSum(),
        model.newMin(all).toSum(),
        model.newAbs(all[0]).toSum(),
        Sum.count(model.literalOf(constraint)),
        model.costIfBroken(constraint, 7),
        Sum.count(model.newProduct(1, -5)));
  }

  @Test
  void eachDefinedVariableHasItsValueAndNoOther() {
    for (int seed = 0; seed < Cases.count(150); seed++) {
      Random random = new Random(seed);
      List<Sum> sums =
          Stream.generate(() -> Entry.sum(random)).limit(1 + random.nextInt(3)).toList();
      Constraint constraint = Entry.constraints(random, 1).get(0);
      PbAmo pb;
      List<Sum> defined;
      if (seed % 3 == 0) {
        pb = PbAmo.create();
        defined = state(pb, sums, constraint);
      } else {
        Problem.Builder builder = Problem.builder();
        defined =
            seed % 3 == 1
                ? state(builder, sums, constraint)
                : withoutIntegers(state(Encoder.on(sinkOf(builder)), sums, constraint));
        pb = Entry.of(seed);
        pb.add(builder.build());
      }
      for (int trial = 0; trial < FEW; trial++) {
        IntPredicate model = Instances.model(random.nextInt());
        SearchOptions fixed =
            SearchOptions.defaults()
                .withAssumptions(
                    IntStream.rangeClosed(1, Entry.VARIABLES)
                        .map(each -> model.test(each) ? each : -each)
                        .toArray());
        boolean holds = !(model.test(1) && model.test(2)) && model.test(3) != model.test(4);
        assertEquals(holds, pb.solve(fixed).hasModel());
        LongSummaryStatistics values =
            sums.stream().mapToLong(sum -> sum.valueIn(model)).summaryStatistics();
        long kept = constraint.holdsIn(model) ? 1 : 0;
        List<Long> expected =
            List.of(
                values.getMax(),
                values.getMin(),
                Math.abs(sums.get(0).valueIn(model)),
                kept,
                7 - 7 * kept,
                model.test(1) && !model.test(5) ? 1L : 0L);
        if (holds) {
          assertEquals(
              expected,
              defined.stream().map(sum -> pb.minimize(sum, fixed).value()).toList(),
              "seed " + seed);
          assertEquals(
              expected,
              defined.stream().map(sum -> pb.maximize(sum, fixed).value()).toList(),
              "seed " + seed);
        }
      }
    }
  }

  private static List<Sum> withoutIntegers(List<Sum> sums) {
    return sums.stream()
        .map(
            sum ->
                Sum.of(
                    IntStream.range(0, sum.size()).mapToLong(sum::weight).toArray(),
                    IntStream.range(0, sum.size()).map(sum::literal).toArray()))
        .toList();
  }

  private static ClauseSink sinkOf(Problem.Builder builder) {
    return new ClauseSink() {
      @Override
      public int newVariable() {
        return builder.newVariable();
      }

      @Override
      public void addClause(int... literals) {
        builder.addClause(literals);
      }
    };
  }

  @Test
  void decimalsAndConstantsAreExactEverywhere() throws IOException {
    for (int seed = 0; seed < Cases.count(300); seed++) {
      Random random = new Random(seed);
      List<Sum> tenfold = Stream.generate(() -> Entry.sum(random)).limit(4).toList();
      List<Sum> sums = tenfold.stream().map(sum -> sum.times(new BigDecimal("0.1"))).toList();
      Optional<Double> expected =
          Entry.modelsOf(List.of())
              .filter(
                  model ->
                      tenfold.get(1).valueIn(model) > tenfold.get(2).valueIn(model)
                          && tenfold.get(3).valueIn(model) <= 30)
              .map(model -> tenfold.get(0).valueIn(model) / 10.0)
              .max(Double::compare);
      PbAmo pb = Entry.of(seed);
      pb.add(sums.get(1).greaterThan(sums.get(2)));
      pb.bound(Sum.ofConstant(1)).plus(sums.get(3)).atMost(4);
      assertEquals(expected, valueOf(pb.maximize(sums.get(0))), "seed " + seed);

      Problem problem = pb.toProblem(Problem.Goal.MAXIMIZE, sums.get(0));
      assertEquals(expected, valueOf(PbAmo.create().solve(problem)), "seed " + seed);
      StringWriter file = new StringWriter();
      Opb.write(problem, file);
      Problem copy =
          Opb.read(
              new ByteArrayInputStream(file.toString().getBytes(StandardCharsets.UTF_8)),
              "f",
              warning -> {});
      assertEquals(
          expected,
          valueOf(PbAmo.create().solve(copy))
              .map(value -> 0 - value / Math.pow(10, problem.decimalPlaces())),
          "seed " + seed);
    }
  }

  private static Optional<Double> valueOf(Result result) {
    return result.hasModel() ? Optional.of(result.decimalValue().doubleValue()) : Optional.empty();
  }

  @Test
  void aValueThatIsNotWholeIsNeverRounded() {
    Sum tenths = Sum.builder().add(0.1, 1).add(0.2, 2).build();
    assertEquals(new BigDecimal("0.3"), tenths.decimalValueIn(any -> true));
    assertTrue(tenths.atMost(0.3).holdsIn(any -> true));
    assertThrows(ArithmeticException.class, () -> tenths.valueIn(any -> true));
    assertThrows(ArithmeticException.class, () -> tenths.weight(0));
    assertThrows(IllegalArgumentException.class, () -> tenths.atMost(Double.NaN));
    assertThrows(IllegalArgumentException.class, () -> PbAmo.create().newAbs(tenths));
  }

  @Test
  void whatBelongsToAnotherInstanceIsRefused() throws ContradictionException {
    Problem.Builder home = Problem.builder();
    Sum foreign = home.newInteger(0, 5).times(2).plusConstant(1);
    for (ModelBuilder other :
        List.of(
            Entry.of(0),
            Entry.of(1),
            Entry.of(2),
            Problem.builder(),
            Encoder.on(new CountingSink(0)))) {
      assertThrows(IllegalArgumentException.class, () -> other.addConstraint(foreign.atMost(3)));
    }
    PbAmo pb = PbAmo.create();
    assertThrows(IllegalArgumentException.class, () -> pb.maximize(foreign));
    assertThrows(IllegalArgumentException.class, () -> pb.bound(foreign));
    pb.add(home.build());
    assertEquals(11, pb.maximize(foreign).value());

    IConstr handle = SolverFactory.newDefault().addClause(new VecInt(new int[] {1, 2}));
    assertThrows(
        IllegalArgumentException.class, () -> SolverFactory.newDefault().removeConstr(handle));
  }

  @Test
  void namesGoWithAProblem() {
    PbAmo pb = PbAmo.create();
    int van = pb.newVariable("van");
    PbAmo other = PbAmo.create();
    other.add(pb.toProblem());
    assertEquals(List.of("van", "x2"), List.of(other.name(van), other.name(2)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aGroupThatComesAfterItsSumIsUsed(int kind) {
    PbAmo pb = Entry.of(kind);
    int[] items = IntStream.rangeClosed(1, 9).toArray();
    Sum weight = Sum.of(new long[] {2, 3, 5, 1, 4, 6, 7, 3, 9}, items);
    pb.add(weight.atMost(14));
    pb.solve();
    IntStream.of(0, 3, 6)
        .forEach(from -> pb.addAtMostOne(Arrays.copyOfRange(items, from, from + 3)));
    assertEquals(14, pb.maximize(weight).value());
    assertTrue(
        pb.choices().get(0).groups() == 3 || pb.choices().get(0).encoding().isEmpty(),
        pb.choices().toString());
  }

  @Test
  void aRemovableConstraintChangesAsItWasWritten() {
    PbAmo pb = PbAmo.create();
    IntegerVariable load = pb.newInteger(0, 500);
    IntegerVariable extra = pb.newInteger(-3, 40);
    RemovableConstraint limit =
        pb.addRemovable(load.toSum().atMost(extra.toSum().plusConstant(100)));
    limit.setBound(70);
    assertEquals(110, pb.maximize(load.toSum()).value());
    limit.removeTerms(extra);
    assertEquals(70, pb.maximize(load.toSum()).value());
  }
}
