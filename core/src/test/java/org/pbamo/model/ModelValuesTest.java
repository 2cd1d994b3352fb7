package org.pbamo.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;

class ModelValuesTest {
  @Test
  void aValuePastALongThrowsAndHasAnExactTwin() {
    Sum sum = Sum.of(new long[] {Long.MAX_VALUE, 1, -5}, new int[] {1, 2, -3});
    assertThrows(ArithmeticException.class, () -> sum.valueIn(all -> true));
    assertEquals(BigInteger.TWO.pow(63), sum.exactValueIn(all -> true));
    assertEquals(Long.MAX_VALUE - 4, sum.valueIn(variable -> variable < 3));
    assertThrows(ArithmeticException.class, () -> sum.times(2).weight(0));
    assertEquals(sum.plus(sum).exactValueIn(all -> true), sum.times(2).exactValueIn(all -> true));
  }

  @Test
  void aSumKeepsItsOwnCopyAndRefusesWhatIsNoLiteral() {
    int[] literals = {1, -2};
    Sum sum = Sum.count(literals);
    literals[0] = 9;
    assertEquals("+1 x1 +1 ~x2 <= 1 if ~x3", sum.atMost(1).onlyIf(-3).toString());
    assertThrows(IllegalArgumentException.class, () -> Sum.count(0));
    assertThrows(IllegalArgumentException.class, () -> Sum.count(Integer.MIN_VALUE));
    assertThrows(IllegalArgumentException.class, () -> Sum.of(new long[1], new int[] {1, 2}));
  }

  @Test
  void eachRelationComparesAsItsNameSays() {
    Sum one = Sum.count(1);
    List<Constraint> all =
        List.of(
            one.lessThan(1),
            one.atMost(0),
            one.equalTo(0),
            one.atLeast(1),
            one.greaterThan(0),
            one.notEqualTo(0));
    assertEquals(
        List.of(true, true, true, false, false, false),
        all.stream().map(c -> c.holdsIn(v -> false)).toList());
    assertEquals(
        List.of(false, false, false, true, true, true),
        all.stream().map(c -> c.holdsIn(v -> true)).toList());
  }

  @Test
  void aSolutionCostsStrictlyLessThanTheTopAndRespectsItsProducts() {
    Problem.Builder builder = Problem.builder();
    int both = builder.newProduct(1, 2);
    Problem problem = builder.addSoft(Sum.count(both).atLeast(1), 2).top(BigInteger.TWO).build();
    assertTrue(problem.isSolvedBy(all -> true));
    assertFalse(problem.isSolvedBy(all -> false));
    assertFalse(problem.isSolvedBy(variable -> variable != 1));
    assertThrows(IllegalStateException.class, () -> builder.minimize(Sum.count(1)));
  }
}
