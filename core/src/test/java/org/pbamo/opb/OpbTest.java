package org.pbamo.opb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbamo.Clauses;
import org.pbamo.Randoms;
import org.pbamo.fixtures.Slow;
import org.pbamo.model.Constraint;
import org.pbamo.model.Problem;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;

class OpbTest {
  private static final String PLAIN = "* größe\nmin: +2 x1 -3 x2 ;\n+1 x1 +4 ~x2 >= 1 ;\n";

  private final List<String> warnings = new ArrayList<>();

  private Problem read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  private Problem read(byte[] bytes) throws IOException {
    return Opb.read(new ByteArrayInputStream(bytes), "f.opb", warnings::add);
  }

  private static String written(Problem problem) throws IOException {
    StringWriter text = new StringWriter();
    Opb.write(problem, text);
    return text.toString();
  }

  @Test
  void thePlainFormatMeansWhatItSays() throws IOException {
    int[] literals = {1, -2};
    assertEquals(
        Problem.builder()
            .minimize(Sum.of(new long[] {2, -3}, new int[] {1, 2}))
            .add(Sum.of(new long[] {1, 4}, literals).atLeast(1))
            .build(),
        read(PLAIN));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MIN:2x1-3x2;x1+4~x2>=1;",
        "min : +2*x1 + -3 * x2; first: x1 4 ~ x2 ≥ +1;",
        "Minimize:\r+2\rx1\r\n* a remark; with = signs\n−3 x2;* another\r7: +x1\n+4 ~x2\n>=\n1\n;\u001A",
        "+1\u00A0x1\t+004 ~x2 >= 1 ;;\nmin: 2 x1 - 3 x2 ;"
      })
  void dialectsReadAlike(String text) throws IOException {
    assertEquals(read(PLAIN), read(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void unicodeReadsAlikeWithAndWithoutAMark(String charset) throws IOException {
    assertEquals(read(PLAIN), read(PLAIN.getBytes(Charset.forName(charset))));
    assertEquals(read(PLAIN), read(("\uFEFF" + PLAIN).getBytes(Charset.forName(charset))));
  }

  @Test
  void aLegacyCodePageKeepsItsNames() throws IOException {
    assertEquals(
        "größe", read("+1\u00A0größe >= 1;".getBytes(StandardCharsets.ISO_8859_1)).name(1));
  }

  @Test
  void allSixRelationsAndEmptySumsAreRead() throws IOException {
    Problem problem = read("max: ; a < 1; a ≤ 1; a == 1; >= 1; a > -1; a ≠ 1;");
    assertEquals(
        List.of(Relation.values()),
        problem.constraints().stream().map(Constraint::relation).toList());
    assertEquals(Problem.Goal.MAXIMIZE, problem.goal());
  }

  @Test
  void numberedNamesKeepTheirNumbersUnlessTheGapsAreVast() throws IOException {
    assertEquals(Sum.count(5, 2), read("x5 + x2 >= 1;").constraints().get(0).sum());
    Problem sparse = read("x2000000000 + x7 + x07 + y[1,-2] >= 1;");
    assertEquals(
        List.of("x2000000000", "x7", "x07", "y[1,-2]"),
        IntStream.rangeClosed(1, sparse.variableCount()).mapToObj(sparse::name).toList());
  }

  @Test
  void equalProductsShareAVariableAfterTheNamedOnes() throws IOException {
    Problem problem = read("+2 a ~b +3 c +1 ~b*a >= 3;");
    assertEquals(List.of(new Problem.Product(4, List.of(-2, 1))), problem.products());
    assertEquals("+2 x4 +3 x3 +1 x4 >= 3", problem.constraints().get(0).toString());
  }

  @Test
  void softConstraintsAndHugeNumbersAreKeptExactly() throws IOException {
    Problem problem =
        read("SOFT: 100000000000000000001; [100000000000000000000] -30000000000000000001 x1 >= 0;");
    assertEquals(BigInteger.TEN.pow(20), problem.valueIn(all -> true));
    assertEquals(
        new BigInteger("-30000000000000000001"),
        problem.softConstraints().get(0).constraint().sum().exactWeight(0));
    assertTrue(problem.isSolvedBy(all -> true));
  }

  @Test
  void aHeaderThatDisagreesEarnsAWarning() throws IOException {
    read("* #variable= 2 #constraint= 1\n" + PLAIN);
    assertEquals(List.of(), warnings);
    assertEquals(2, read("* #variable= 2000000000 #constraint= 3\n" + PLAIN).variableCount());
    assertEquals(
        List.of(
            "f.opb: the header states 2000000000 variables, but the file has 2",
            "f.opb: the header states 3 constraints, but the file has 1"),
        warnings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          +1.x x1 >= 1;                | 1: found '1.x', expected a number
          +1e3 x1 >= 1;                | 1: found '1e3', expected a number
          +1,000 x1 >= 1;              | 1: found '1,000', expected a number
          +1 000 x1 >= 1;              | 1: found '000', expected a variable
          min: x1;/max: x2;            | 2: found a second objective
          min: x1;/[2] x2 >= 1;        | 2: found both an objective and soft constraints
          x1 >= 1/+1 x2 >= 1;          | 1: found '+' on line 2, expected ';'
          min: x1/+1 x2 >= 1;          | 2: found '>=', expected ';' to end the objective
          x1 >= 1;/+1 x2 +3//          | 2: found the end of the file, expected a variable
          x1 >= 1;/x2 >= 1             | 2: found the end of the file, expected ';'
          x1 >= x2;                    | 1: found 'x2', expected a number
          +1 x1 * a remark/+1 x2 >= 1; | 1: found 'remark', expected '*' between all the factors
          +1/*x1 +1/x2 >= 1;           | 2: found a line in a row that starts with '*'
          +1 a/*b >= 1;/+1 c >= 1;     | 2: found a line in a row that starts with '*'
          [-2] x1 >= 1;                | 1: found '-', expected a cost
          x[1 + x2 >= 1;               | 1: found 'x[1', expected a name whose brackets match
          a b <== x1 >= 1;             | 1: found 2 literals before '<==', expected one
          2 a ==> x1 >= 1;             | 1: found '==>', expected a term
          [2] a <==> x1 >= 1;          | 1: found '<==>', expected '==>' or '<=='
          preserved: 2 a;              | 1: found ';', expected a term
          NAME p/ROWS/ N obj           | 3: found the end of the file, expected ENDATA
          var bool: a;/solve satisfy;  | 1: found the FlatZinc format
          {"a": 1}                     | 1: found '{', expected a term
          * only a remark              | 1: found the end of the file, expected an objective
          """)
  void aBrokenFileGetsItsLineAndWhatWasFoundAndExpected(String lines, String message) {
    String said =
        assertThrows(OpbSyntaxException.class, () -> read(lines.replace("/", "\r\n"))).getMessage();
    assertTrue(said.startsWith("f.opb:" + message), said);
  }

  @ParameterizedTest
  @ValueSource(chars = {'7', 'x', ' ', '*', ';'})
  @Slow
  void anInputWithoutEndIsRefused(char repeated) {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return repeated;
          }

          @Override
          public int read(byte[] bytes, int from, int count) {
            Arrays.fill(bytes, from, from + count, (byte) repeated);
            return count;
          }
        };
    assertThrows(OpbSyntaxException.class, () -> Opb.read(endless, "endless", warnings::add));
  }

  @Test
  void aMutatedFileIsAProblemOrOurOwnSyntaxError() throws IOException {
    String alphabet = " \n\r;:+-*~[]<>=!0129xe.@^chp%≥\0é";
    List<String> originals =
        List.of(
            PLAIN,
            "* #variable= 3 #constraint= 2\nsoft: 9;\n[2] c: 2 a b +1*c != 1;\nr: a - ~c <= 0;\n",
            "preserved: a-b c;\nmin: 1 a-b 2 * c * d^{2} 7;\n@r a-b c ==> 1 e-1 +3 >= 1;\nc <== 2 e-1 = 2;\n",
            "c a remark\np cnf 3 2\n1 -3 0\n2 3\n-1 0\n",
            "p wcnf 3 2 9\n9 1 -3 0\nc a remark\n2 3 0\n",
            "c a remark\nh 1 -3 0\n2 3 0\n");
    int parsed = 0;
    for (int seed = 0; seed < 20_000; seed++) {
      Random random = new Random(seed);
      StringBuilder text = new StringBuilder(originals.get(seed % originals.size()));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            Math.min(text.length(), at + random.nextInt(3)),
            random.nextBoolean() ? "" : "" + alphabet.charAt(random.nextInt(alphabet.length())));
      }
      byte[] bytes = text.toString().getBytes(seed % 5 == 0 ? StandardCharsets.UTF_16 : UTF_8);
      if (seed % 3 == 0) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      try {
        parsed += read(bytes).variableCount() >= 0 ? 1 : 0;
      } catch (OpbSyntaxException refused) {
        assertTrue(
            refused.getMessage().matches("f.opb:\\d+: found .+, expected .+"),
            refused.getMessage());
      }
    }
    assertTrue(parsed > 2000 && parsed < 18_000, parsed + " parsed");
  }

  @Test
  void aStrictProblemReadsBackEqual() throws IOException {
    String strict =
        """
        * #variable= 2 #constraint= 1 #equal= 0 intsize= 4
        min: +2 x1 -3 x2 ;
        +1 x1 -4 x2 >= -3 ;
        """;
    assertEquals(strict, written(read(PLAIN)));
    assertEquals(read(strict), read(written(read(strict))));
    Problem soft = read("soft: 6; [2] +1 x1 >= 1; [3] -1 x1 +2 x2 = 0; +1 x2 >= 0;");
    assertEquals(soft, read(written(soft)));
    assertEquals(List.of(), warnings);
  }

  @Test
  void anyProblemReadsBackWithTheSameSolutionsAndValues() throws IOException {
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(seed);
      Problem.Builder builder = Problem.builder();
      builder.newVariables(4);
      builder.newProduct(1, -2);
      builder.add(Randoms.constraint(random, 5));
      switch (seed % 3) {
        case 0 -> builder.maximize(Randoms.sum(random, 5));
        case 1 -> builder.minimize(Randoms.sum(random, 5));
        default ->
            builder
                .addSoft(Randoms.constraint(random, 5), 3)
                .addSoft(Randoms.constraint(random, 5), 4)
                .top(BigInteger.valueOf(7));
      }
      Problem original = builder.build();
      String text = written(original);
      assertFalse(text.matches("(?s).*(<|!|~|max:|> ).*"), text);
      Problem back = read(text);
      for (int bits = 0; bits < 32; bits++) {
        IntPredicate model = Clauses.model(bits);
        Optional<BigInteger> expected =
            Optional.of(original.valueIn(model)).filter(any -> original.isSolvedBy(model));
        Optional<BigInteger> found =
            IntStream.iterate(bits, more -> more < 1 << back.variableCount(), more -> more + 32)
                .mapToObj(Clauses::model)
                .filter(back::isSolvedBy)
                .map(back::valueIn)
                .min(Comparator.naturalOrder());
        assertEquals(seed % 3 == 0 ? expected.map(BigInteger::negate) : expected, found, text);
      }
    }
  }
}
