package org.pbamo.sat4j;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pbamo.fixtures.Cases;
import org.pbamo.fixtures.Instances;
import org.pbamo.model.Constraint;
import org.pbamo.model.Problem;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;

class LazyConstraintsTest {
  @Test
  void theOptimumIsThatOfAllTheConstraintsAndOnlyAcceptedModelsAreReported() {
    int rejected = 0;
    for (int seed = 0; seed < Cases.count(1500); seed++) {
      Random random = new Random(seed);
      List<Constraint> all =
          Entry.constraints(random, 9).stream()
              .filter(each -> each.relation() != Relation.NOT_EQUAL_TO)
              .toList();
      PbAmo pb = Entry.of(seed);
      all.stream().limit(2).forEach(pb::add);
      Sum cost = seed % 11 == 0 ? Sum.count() : Entry.sum(random);
      // What is kept from a search without them must not get past them.
      pb.minimize(cost, Entry.options(seed).withWorkLimit(random.nextInt(300_000)));
      List<Constraint> given = new ArrayList<>();
      LazyConstraints lazy =
          model ->
              all.stream().filter(each -> !each.holdsIn(model)).limit(1).peek(given::add).toList();
      SearchOptions options =
          Entry.options(seed)
              .withLazyConstraints(lazy)
              .withSearch(List.of(Search.values()).get(seed % 13 % 3))
              .withListener(soFar -> assertEquals(List.of(), lazy.brokenBy(soFar.model())));
      pb.minimize(cost, options.withWorkLimit(random.nextInt(300_000)));
      Result result = pb.minimize(cost, options);
      assertEquals(
          Entry.modelsOf(all).map(cost::valueIn).min(Long::compare),
          result.hasModel() ? Optional.of(result.value()) : Optional.empty(),
          "seed " + seed);
      assertEquals(result.hasModel() ? Status.OPTIMAL : Status.UNSATISFIABLE, result.status());
      rejected += given.size();
    }
    assertTrue(rejected > 100, rejected + " rejected");
  }

  @Test
  void knapsacksThatNeedTheTreeHaveTheSameOptimum() {
    for (int seed = 0; seed < Cases.count(20); seed++) {
      Problem problem = Instances.knapsack(10, 4, seed);
      PbAmo pb = Entry.of(seed);
      pb.newVariables(problem.variableCount() - Entry.VARIABLES);
      problem.constraints().stream()
          .filter(each -> each.relation() == Relation.EQUAL_TO)
          .forEach(pb::add);
      LazyConstraints lazy =
          model ->
              problem.constraints().stream().filter(each -> !each.holdsIn(model)).limit(1).toList();
      Result result =
          pb.maximize(problem.objective(), Entry.options(seed).withLazyConstraints(lazy));
      assertEquals(PbAmo.create().solve(problem).toString(), result.toString(), "seed " + seed);
    }
  }

  @Test
  void theNextModelsAreAcceptedOnesToo() {
    PbAmo pb = PbAmo.create();
    int[] items = pb.newVariables(4);
    Constraint few = Sum.count(items).atMost(1);
    SearchOptions options =
        SearchOptions.defaults()
            .withLazyConstraints(model -> few.holdsIn(model) ? List.of() : List.of(few));
    try (Models all = pb.models(Sum.count())) {
      assertEquals(5, Stream.generate(() -> all.next(options)).takeWhile(Result::hasModel).count());
    }
  }

  @Test
  void aBadAnswerIsRefusedAndTheSolverStaysUsable() {
    for (int kind = 0; kind < 4; kind++) {
      PbAmo pb = Entry.of(kind);
      Sum all = Sum.count(1, 2, 3);
      for (Constraint bad :
          List.of(all.atLeast(0), all.notEqualTo(0), Sum.count(5000).atLeast(1))) {
        assertThrows(
            IllegalArgumentException.class,
            () ->
                pb.minimize(
                    all, SearchOptions.defaults().withLazyConstraints(model -> List.of(bad))));
      }
      assertEquals(3, pb.maximize(all).value());
    }
  }
}
