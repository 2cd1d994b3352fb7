package org.pbamo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.math.BigInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.pbamo.cnf.ClauseSink;
import org.pbamo.cnf.CountingSink;
import org.pbamo.cnf.DimacsWriter;
import org.pbamo.model.Constraint;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;

/** The encoder's contracts with its caller and its sink. */
class EncoderTest {
  private static final Constraint WEIGHTED =
      Sum.of(new long[] {2, 3, 4, 5}, new int[] {1, 2, 3, 4}).atMost(7);

  @Test
  void aSinkThatOffersAVariableInUseIsToldTheCure() {
    Encoder encoder = Encoder.on(new CountingSink(2));
    assertTrue(
        assertThrows(IllegalStateException.class, () -> encoder.add(WEIGHTED))
            .getMessage()
            .contains("Declare all"));
  }

  @Test
  void anAuxiliaryVariableIsNoInput() {
    Encoder encoder = Encoder.on(new CountingSink(4));
    encoder.add(WEIGHTED);
    assertThrows(IllegalArgumentException.class, () -> encoder.atMostOne(1, 5));
  }

  @Test
  void weightsPastALongAreSimplifiedOrElseRefusedWithNothingWritten() {
    Clauses clauses = new Clauses(4);
    Encoder encoder = Encoder.on(clauses);
    long big = Long.MAX_VALUE / 2;
    Constraint coprime =
        Sum.of(new long[] {big, big - 1, big - 2, big + 2}, new int[] {1, 2, 3, 4}).atMost(2 * big);
    assertThrows(ArithmeticException.class, () -> encoder.add(coprime));
    assertEquals("", clauses.text());
    encoder.add(
        Constraint.of(Sum.count(1, 2, 3).times(big).times(big), Relation.AT_LEAST, BigInteger.TEN));
    assertEquals("[1, 2, 3]", clauses.text());
  }

  @Test
  void aPromisedGroupIsUsedButNotWritten() {
    Clauses clauses = new Clauses(4);
    Encoder encoder = Encoder.on(clauses);
    encoder.promiseAtMostOne(1, 2, 3, 4);
    encoder.add(WEIGHTED);
    assertEquals("", clauses.text());
  }

  @Test
  void dimacsStreamsWhatWasCounted() throws IOException {
    Consumer<ClauseSink> formula = sink -> Encoder.on(sink).exactlyOne(1, -2);
    CountingSink counted = new CountingSink(3);
    formula.accept(counted);
    StringWriter text = new StringWriter();
    DimacsWriter dimacs = new DimacsWriter(text, counted);
    assertThrows(IllegalStateException.class, dimacs::finish);
    formula.accept(dimacs);
    dimacs.finish();
    assertEquals("p cnf 3 2\n-1 2 0\n1 -2 0\n", text.toString());
  }
}
