package org.pbamo.sat4j;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.pbamo.fixtures.Cases;
import org.pbamo.fixtures.Instances;
import org.pbamo.model.Constraint;
import org.pbamo.model.IntegerVariable;
import org.pbamo.model.Sum;

/** Conflicts, what is still possible, and trade-offs, against every assignment. */
class QuestionsTest {
  @Test
  void aConflictHasNoModelAndNeedsEachOfItsNames() {
    int conflicts = 0;
    for (int seed = 0; seed < Cases.count(600); seed++) {
      Random random = new Random(seed);
      List<Constraint> all = new ArrayList<>(Entry.constraints(random, 2));
      for (int rule = 0; rule < 12; rule++) {
        all.add(Entry.constraints(random, 1).get(0).named("rule " + random.nextInt(10)));
      }
      PbAmo pb = Entry.of(seed);
      all.forEach(pb::add);
      pb.addRemovable(Sum.count().atLeast(1).named("gone")).remove();
      int assumed = Instances.literal(random, Entry.VARIABLES);
      all.add(Sum.count(assumed).atLeast(1));
      Result result =
          pb.minimize(
              Entry.sum(random),
              Entry.options(seed).withAssumptions(assumed).withExplanation(true));
      assertEquals(
          Entry.modelsOf(all).findAny().isEmpty(), result.hasMinimalConflict(), "seed " + seed);
      if (result.hasConflict()) {
        conflicts += result.conflict().size() > 1 ? 1 : 0;
        assertFalse(canHold(all, result.conflict(), ""), "seed " + seed);
        for (String spare : result.conflict()) {
          assertTrue(canHold(all, result.conflict(), spare), "seed " + seed);
        }
      }
    }
    assertTrue(conflicts > 10, conflicts + " conflicts");
  }

  private static boolean canHold(List<Constraint> all, List<String> names, String spare) {
    return Entry.modelsOf(
            all.stream()
                .filter(
                    each ->
                        each.name()
                            .map(name -> names.contains(name) && !name.equals(spare))
                            .orElse(true))
                .toList())
        .findAny()
        .isPresent();
  }

  @Test
  void aRemovableConstraintKeepsItsNameAndItsUnits() {
    PbAmo pb = PbAmo.create();
    IntegerVariable hours = pb.newInteger(0, 1000);
    pb.add(hours.toSum().atLeast(100).named("work"));
    RemovableConstraint budget =
        pb.addRemovable(
            Sum.builder().add(2.5, hours).addConstant(50).build().atMost(300).named("budget"));
    assertThrows(NoSuchElementException.class, pb.explain()::conflict);
    budget.setBound(299);
    assertEquals(List.of("work", "budget"), pb.explain().conflict());
  }

  @Test
  void eachLiteralIsForcedExcludedOrFreeAsTheModelsSay() {
    for (int seed = 0; seed < Cases.count(600); seed++) {
      Random random = new Random(seed);
      List<Constraint> all = new ArrayList<>(Entry.constraints(random, 1 + random.nextInt(7)));
      PbAmo pb = Entry.of(seed);
      all.subList(1, all.size()).forEach(pb::add);
      pb.addRemovable(all.get(0));
      int assumed = Instances.literal(random, Entry.VARIABLES);
      all.add(Sum.count(assumed).atLeast(1));
      int[] asked = random.ints(8).map(any -> Instances.literal(random, Entry.VARIABLES)).toArray();
      List<IntPredicate> models = Entry.modelsOf(all).toList();
      IntPredicate can =
          literal ->
              models.stream().anyMatch(model -> model.test(Math.abs(literal)) == literal > 0);
      Possibilities found = pb.possibilities(Entry.options(seed).withAssumptions(assumed), asked);
      assertArrayEquals(
          Arrays.stream(asked).filter(each -> can.test(each) && !can.test(-each)).toArray(),
          found.forced(),
          "seed " + seed);
      assertArrayEquals(
          Arrays.stream(asked).filter(each -> !can.test(each) && can.test(-each)).toArray(),
          found.excluded(),
          "seed " + seed);
      assertArrayEquals(
          Arrays.stream(asked).filter(each -> can.test(each) && can.test(-each)).toArray(),
          found.free(),
          "seed " + seed);
      assertEquals(models.isEmpty() ? asked.length : 0, found.undecided().length);
      assertEquals(!models.isEmpty(), pb.solve(assumed).hasModel());
    }
  }

  @Test
  void aStoppedQuestionLeavesItsLiteralsUndecided() {
    Possibilities found =
        Entry.of(0).possibilities(SearchOptions.defaults().withWorkLimit(0), 1, -2);
    assertArrayEquals(new int[] {1, -2}, found.undecided());
    assertEquals(Status.UNKNOWN, found.result().status());
  }

  @Test
  void theParetoFrontHasEveryUndominatedPairInOrder() {
    for (int seed = 0; seed < Cases.count(400); seed++) {
      Random random = new Random(seed);
      List<Constraint> all = Entry.constraints(random, random.nextInt(4));
      Sum first = Entry.sum(random);
      Sum second =
          seed % 7 == 0 ? first.times(random.nextInt(-2, 3)) : Entry.sum(random).minus(first);
      TreeMap<Long, Long> leastSecond = new TreeMap<>();
      Entry.modelsOf(all)
          .forEach(
              model -> leastSecond.merge(first.valueIn(model), second.valueIn(model), Math::min));
      List<List<Long>> expected = new ArrayList<>();
      leastSecond.forEach(
          (one, other) -> {
            if (expected.isEmpty() || other < expected.get(expected.size() - 1).get(1)) {
              expected.add(List.of(one, other));
            }
          });

      PbAmo pb = Entry.of(seed);
      all.forEach(pb::add);
      List<List<Long>> found = new ArrayList<>();
      try (Models front = pb.paretoFront(first, second)) {
        front.next(Entry.options(seed).withWorkLimit(1));
        for (Result point = front.next(Entry.options(seed));
            point.hasModel();
            point = front.next(Entry.options(seed))) {
          found.add(List.of(point.value(), second.valueIn(point.model())));
        }
      }
      assertEquals(expected, found, "seed " + seed);
      assertEquals(!expected.isEmpty(), pb.solve().hasModel());
    }
  }
}
