package org.pbamo.sat4j;

import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pbamo.fixtures.Instances;
import org.pbamo.model.Constraint;
import org.pbamo.model.Sum;

/**
 * The ways to get a {@link PbAmo}, and random problems to give it, which small slices spread over
 * all the subsolvers.
 */
final class Entry {
  static final int VARIABLES = 10;

  private Entry() {}

  static PbAmo of(int seed) {
    PbAmo pb =
        switch (seed % 4) {
          case 0 -> PbAmo.create();
          case 1 -> PbAmo.on(SolverFactory.newDefault());
          case 2 -> PbAmo.on(org.sat4j.pb.SolverFactory.newResolution());
          default -> PbAmo.on(org.sat4j.minisat.SolverFactory.newDefault());
        };
    pb.newVariables(VARIABLES);
    return pb;
  }

  static SearchOptions options(int seed) {
    return seed % 3 == 0
        ? SearchOptions.defaults()
        : SearchOptions.defaults().withFirstSlice(1000).withSeed(seed % 5);
  }

  static Sum sum(Random random) {
    Sum.Builder sum = Sum.builder().addConstant(random.nextInt(-5, 6));
    IntStream.range(0, random.nextInt(12))
        .forEach(any -> sum.add(random.nextInt(-20, 40), Instances.literal(random, VARIABLES)));
    return sum.build();
  }

  /** So many constraints, which one assignment mostly satisfies. */
  static List<Constraint> constraints(Random random, int count) {
    int planted = random.nextInt();
    return IntStream.range(0, count)
        .mapToObj(any -> Instances.constraint(random, VARIABLES, planted))
        .toList();
  }

  static Stream<IntPredicate> modelsOf(List<Constraint> constraints) {
    return IntStream.range(0, 1 << VARIABLES)
        .mapToObj(Instances::model)
        .filter(model -> constraints.stream().allMatch(each -> each.holdsIn(model)));
  }
}
