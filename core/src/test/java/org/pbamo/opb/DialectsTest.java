package org.pbamo.opb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbamo.Clauses;
import org.pbamo.model.Problem;
import org.pbamo.model.Relation;

/** What VeriPB and SCIP write, and the places where the reader has to guess. */
class DialectsTest {
  private final List<String> warnings = new ArrayList<>();

  private ProblemFile file(String lines) throws IOException {
    return ProblemFile.read(
        new ByteArrayInputStream(lines.replace("/", "\n").getBytes(UTF_8)), "f", warnings::add);
  }

  private Problem read(String lines) throws IOException {
    return file(lines).problem();
  }

  private static String names(Problem problem) {
    return IntStream.rangeClosed(1, problem.variableCount() - problem.products().size())
        .mapToObj(problem::name)
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      min: 4 web-small 7 web-large; 1 ~web-small >= 1;  | web-small web-large | one name
      min: 4 item-1 7 item-2 ;                          | item-1 item-2       | one name
      @a-b p-1 q-1 ==> 1 a-b-c 1 d >= 1; max: 1 max-d1; | p-1 q-1 a-b-c d max-d1 | one name
      preserved: a-1 b-1; 1 a-1 1 b-1 >= 1;             | a-1 b-1             | one name
      1 x-y >= 0; min: 1 y;                             | x y                 | a difference
      min: 1 x; 1 x-y >= 0; 1 u-v >= 0;                 | x y u v             | a difference
      2 x-y >= 0; z >= 1;                               | x y z               | a difference
      x-y >= 0;                                         | x y                 | a difference
      2*x-y >= 0;                                       | x y                 | a difference
      2x-3y >= 0;                                       | x y                 |
      +1 x-1 y >= 0;                                    | x y                 |
      1 x - y >= 0; 1 z[1,-2] >= 0;                     | x y z[1,-2]         |
      1 up- 1 dn >= 2;                                  | up- dn              | one name
      +1 ~up- -1 dn-- +2 a---b >= 0;                    | up- dn-- a---b      | one name
      min: 1 on 1 v--1; 1 on 1 v--1 >= 1;               | on v--1             | one name
      1 a-[1] 1 a-{2}- 1 a-^ 1 a >= 1;                  | a-[1] a-{2}- a-^ a  | one name
      min: 1 up 1 up-;                                  | up up-              | one name
      1 v 1 v-1 1 v--1>=1;                              | v v-1 v--1          | one name
      up- ~dn- ==> 1 up >= 1; dn-<==>1 up >= 1;         | up- dn- up          | one name
      a-b <== 1 a 1 b >= 2;                             | a-b a b             | one name
      preserved: up- up; 1 up- 1 up >= 2;               | up- up              | one name
      min: 1 v 1 v--1; 1 v 1 v--1 >= 1;                 | v v--1              | one name
      1 a 1 a-1_b >= 1;                                 | a a-1_b             | one name
      2 a b-c >= 1;                                     | a b c               | a difference
      3 x- 2 y >= 1; min: 1 x;                          | x y                 | a difference
      3 x- 2y >= 1;                                     | x y                 | a difference
      3 x- 2 y+ 4 z >= 1;                               | x y z               | a difference
      min: 1 a + 2*b; 3 x- 2 y >= 1;                    | a b x y             | a difference
      1 a 1 a-1^ >= 1;                                  | a a-1^              | one name
      3 x- y >= 1;                                      | x y                 | a difference
      3 x- 2 >= 1;                                      | x                   | a difference
      x- 2 y >= 1;                                      | x y                 | a difference
      3 x-~y >= 1; 3 u-+2 v >= 1;                       | x y u v             |
      row-1: x + y >= 1; row-- : 1 x >= 1;              | x y                 |
      cap-a: 1 a 1 b-c >= 1;                            | a b-c               | one name
      """)
  void aHyphenIsPartOfANameOnlyWhereTheFileShowsIt(String text, String names, String reading)
      throws IOException {
    assertEquals(names, names(read(text)));
    assertEquals(reading == null ? 0 : 1, warnings.size(), warnings.toString());
    assertTrue(
        reading == null || warnings.get(0).contains("is read as " + reading), warnings.toString());
  }

  @Test
  void aDifferenceMeansWhatItDoesWithSpaces() throws IOException {
    assertEquals(read("min: 2 a - b - 3 c d;/a - 1 >= 0;"), read("min: 2 a-b-3 c d;/a-1 >= 0;"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"x + y- >= 1;", "min: 1 x; 2 x-3 y >= 0; 1 x + 1 y- >= 1;"})
  void aMinusWithNoTermInAFileOfDifferencesIsRefused(String text) {
    assertThrows(OpbSyntaxException.class, () -> read(text));
  }

  @Test
  void aNameMayBeAllHyphensAndDigitsUpToTheLimit() throws IOException {
    String name = "a" + "-1".repeat(4_000) + "b";
    assertEquals(name, read("1 " + name + " >= 1;").name(1));
    assertEquals("a b", names(read(name + " >= 1;")));
  }

  @Test
  void anErrorAfterAHyphenKeepsItsLine() {
    assertEquals(
        3, assertThrows(OpbSyntaxException.class, () -> read("1 a-b >= 1;//1,5 a >= 1;")).line());
    assertEquals(
        3, assertThrows(OpbSyntaxException.class, () -> read("1 a- >= 1;//1,5 a >= 1;")).line());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      @first 1 a 1 b >= 1;              | a + b >= 1;
      @lo @hi 1 a 1 b = 1;              | a + b = 1;
      @to/@fro a <==> 1 b >= 1;         | a <==> b >= 1;
      @a- @-b @1--^ @] r: 1 a 1 b >= 1; | a + b >= 1;
      @cost min: 1 a;                   | min: a;
      preserved: a ~b; a + b >= 1;      | a + b >= 1;
      preserved: a + b >= 1;            | a + b >= 1;
      1 a + -3 b - +2 c >= + -1;        | a - 3 b - 2 c >= -1;
      3 + a - 1 + b >= 3;               | a + b >= 1;
      1 a 1 b 2 >= 3;                   | a + b >= 1;
      min: 0 ; 0 >= 1 ;                 | min: ; >= 1;
      min: -5 * a * ~b +2 * a;          | min: -5 a ~b + 2 a;
      """)
  void aNewFormReadsAsTheOldOne(String form, String plain) throws IOException {
    assertEquals(read(plain), read(form));
    assertEquals(List.of(), warnings);
  }

  @Test
  void twoSignsMultiply() throws IOException {
    assertEquals(read("min: 3 a -2 b; a >= 1;"), read("min: --3 a +-2 b; a >= - -1;"));
  }

  @Test
  void aConstantCountsInTheObjective() throws IOException {
    Problem problem = read("max: 7 + 6 a - 100;");
    assertEquals(
        List.of(-87, -93),
        Stream.of(true, false).map(a -> problem.valueIn(any -> a).intValue()).toList());
    Problem bare = read("min: 5;");
    assertEquals(
        List.of("", BigInteger.valueOf(5)), List.of(names(bare), bare.valueIn(any -> true)));
  }

  @ParameterizedTest
  @EnumSource(Relation.class)
  void arrowsAreImplications(Relation relation) throws IOException {
    String row = "1 x3 2 x4 " + relation.symbol() + " 2;";
    for (int bits = 0; bits < 16; bits++) {
      IntPredicate model = Clauses.model(bits);
      boolean holds = read(row).isSolvedBy(model);
      assertEquals(
          holds || !model.test(1) || model.test(2), read("x1 ~x2 ==> " + row).isSolvedBy(model));
      assertEquals(!holds || !model.test(1), read("~x1 <== " + row).isSolvedBy(model));
      assertEquals(holds == model.test(1), read("x1 <==> " + row).isSolvedBy(model));
      assertEquals(
          holds || !model.test(1) ? 0 : 3, read("[3] x1 ==> " + row).valueIn(model).intValue());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      a b >= 1; a c >= 1;                          | f:1: 'b' is read as a factor
      1 a * note/1 b >= 1;                         | f:1: '* note' is read as a factor
      2 * a/* b/>= 1;                              | f:2: '* b' is read as a comment
      min: --3 x1;/--2 x1 >= 1;                    | f:1: '--' is read as a plus; two signs
      min: 1 a/- -3 b;                             | f:2: '--' is read as a plus
      1 a >= --1;                                  | f:1: '--' is read as a plus
      soft: −−4; [1] 1 a >= 1;                     | f:1: '--' is read as a plus
      1 a +-3 b >= +-1;                            | f:1: '+-' is read as a minus; two signs
      min: 1 x^2 1 y_{1}^{2};                      | f:1: 'x^2' is read as a name
      *   Obj. scale : 0.5/*   Obj. offset : 0/min: a; | f: a comment gives the objective the scale 0.5, which
      * Obj. scale : 1/* Obj. offset : -3/min: a;  | f: a comment gives the objective the offset -3, which
      """)
  void aGuessEarnsOneWarning(String text, String warning) throws IOException {
    read(text);
    assertEquals(1, warnings.size(), warnings.toString());
    assertTrue(warnings.get(0).startsWith(warning), warnings.toString());
  }
}
