package org.pbamo.opb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbamo.Clauses;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;

class DimacsTest {
  private final List<String> warnings = new ArrayList<>();

  private ProblemFile file(String lines) throws IOException {
    return file("f", lines);
  }

  private ProblemFile file(String name, String lines) throws IOException {
    return ProblemFile.read(
        new ByteArrayInputStream(lines.replace("/", "\n").getBytes(UTF_8)), name, warnings::add);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "c three; clauses/p cnf 4 2/1 -3 0/2 0/",
        "/c/c----/P  CNF 4 2 /1/ c inside/-3 0 +2 0",
        "p cnf 4 2/ 1\t−3 0/2 0/%/0//"
      })
  void aCnfKeepsItsNumbersAndItsUnusedVariables(String text) throws IOException {
    Problem.Builder expected = Problem.builder();
    expected.newVariables(4);
    assertEquals(expected.clause(1, -3).clause(2).build(), file(text).problem());
    assertEquals(ProblemFile.Format.CNF, file(text).format());
    assertEquals(List.of(), warnings);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "c{/c}/h 1 2 0/5 -2 -2 0/0 0",
        "p wcnf 2 3 9/10 1 2 0/5 -2 0/0 0",
        "p wcnf 2 3/h 1/2 0 5 -2 0 0 0"
      })
  void bothFormatsOfWcnfReadAlike(String text) throws IOException {
    assertEquals(
        Problem.builder()
            .clause(1, 2)
            .addSoft(Sum.count(-2).atLeast(1), 5)
            .addSoft(Sum.count().atLeast(1), 0)
            .build(),
        file(text).problem());
    assertEquals(ProblemFile.Format.WCNF, file(text).format());
    assertEquals(List.of(), warnings);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void itReadsAlikeHoweverItWasSaved(String charset) throws IOException {
    byte[] saved =
        "\uFEFFc größe\r\nh\u00A01 0\r\n100000000000000000000 -1 0\r\n"
            .getBytes(Charset.forName(charset));
    assertEquals(
        BigInteger.TEN.pow(20),
        Opb.read(new ByteArrayInputStream(saved), "f", warnings::add).valueIn(all -> true));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "c + d >= 1;",
        "c1: 2 x/>=/1/;",
        "p cnf >= 1;",
        "h 1 x >= 1;",
        "h 0/x >= 1;",
        "c +/3 -0/x >= 1;"
      })
  void opbThatLooksLikeItStaysOpb(String text) throws IOException {
    assertEquals(ProblemFile.Format.OPB, file(text).format());
    assertEquals(ProblemFile.Format.OPB, file("misnamed.wcnf", text).format());
  }

  @ParameterizedTest
  @CsvSource({"f, c no clauses/", "f, /c/c{/c}", "f.wcnf, ''", "F.WCNF.xz, c n=0; m=0"})
  void aWcnfMayHaveNoClauses(String name, String text) throws IOException {
    ProblemFile file = file(name, text);
    assertEquals(Problem.builder().minimizeBroken().build(), file.problem());
    assertEquals(ProblemFile.Format.WCNF, file.format());
    assertEquals(List.of(name + ": read as WCNF with no clauses"), warnings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      f.cnf  | ""           | expected a line 'p cnf'
      f.cnf  | c no clauses | expected a line 'p cnf'
      f.cnf  | 1 2 0/-1 2 0 | CNF needs a line 'p cnf'
      f.wcnf | hard 1 0     | found 'hard', expected 'h' or a weight
      f.wcnf | NAME p/ROWS  | found the end of the file, expected ENDATA
      f      | ""           | expected an objective or a constraint
      f      | c + d >= 1   | expected ';' to end the row
      f.opb  | c d          | expected a term
      """)
  void theNameChoosesTheWordsOfAnError(String name, String text, String message) {
    String said = assertThrows(OpbSyntaxException.class, () -> file(name, text)).getMessage();
    assertTrue(said.contains(message), said);
  }

  @ParameterizedTest
  @CsvSource({
    "p cnf 4 3/1 3 -4 0/4 0 2/-3, /",
    "p cnf 2 1/1 -2, /c the end",
    "p cnf 2 1/1 -2, /%/0",
    "p wcnf 2 2 9/9 1 0/5 -1 2, ''"
  })
  void theLastZeroMayBeMissingOnceTheCountIsMet(String clauses, String rest) throws IOException {
    assertEquals(file(clauses + " 0" + rest).problem(), file(clauses + rest).problem());
    assertEquals(List.of("f: the last clause has no closing 0; it is read as complete"), warnings);
  }

  @ParameterizedTest
  @ValueSource(strings = {"h", "p wcnf 2 7 9/9"})
  void aFalseClauseCostsItsWeightOfAnySign(String start) throws IOException {
    Problem problem =
        file(start + " 1 2 0/-1 1 1 0/−20 -1 -2 0/5 -1 2 0/0 2 0/-300 0/-7 1 -1 0").problem();
    assertEquals(2, problem.variableCount() - problem.products().size());
    assertEquals(
        List.of("1: -295", "2: -301", "3: -320"),
        IntStream.range(0, 1 << problem.variableCount())
            .filter(bits -> problem.isSolvedBy(Clauses.model(bits)))
            .mapToObj(bits -> bits % 4 + ": " + problem.valueIn(Clauses.model(bits)))
            .sorted()
            .toList());
    assertEquals(List.of(), warnings);
  }

  @Test
  void aLongStartIsToldToo() throws IOException {
    assertEquals(
        ProblemFile.Format.CNF, file("c var 1 salad/".repeat(100_000) + "p cnf 1 1/1 0").format());
    assertEquals(ProblemFile.Format.OPB, file("c + d >= 1;/".repeat(100_000)).format());
    assertEquals(ProblemFile.Format.WCNF, file("h 0").format());
  }

  @Test
  void whatMayBeAMistakeEarnsAWarning() throws IOException {
    assertEquals(3, file("p cnf 2 2/3 0").problem().variableCount());
    assertEquals(1, file("p cnf 2000000000 1/1 0").problem().variableCount());
    file("1 2 0/3 -1 0");
    assertEquals(
        List.of(
            "f: the header states 2 variables, but the file has 3",
            "f: the header states 2 clauses, but the file has 1",
            "f: the header states 2000000000 variables, but the file has 1",
            "f: read as WCNF, where a clause starts with its weight; CNF needs a line 'p cnf'"),
        warnings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      p cnf 2 2/1 -2               | 2: found the end of the file, expected a literal
      p cnf 2 1/1 0/2              | 3: found the end of the file, expected a literal
      p cnf 2 1/1 -                | 2: found '-', expected a literal
      p wcnf 2 1 9/5               | 2: found the end of the file, expected a literal
      h 1 0/5 1 2                  | 2: found the end of the file, expected a literal
      p cnf 2 1/1 x2 0             | 2: found 'x2', expected a literal
      p cnf 2 1/1 -0               | 2: found '-0', expected a literal
      p cnf 2/1 0                  | 1: found the end of the line, expected the number of clauses
      p wcnf two 1/1 1 0           | 1: found 'two', expected the number of variables
      c a remark/h 1 x2 0          | 2: found 'x2', expected a literal
      1,5 1 0                      | 1: found '1,5', expected 'h' or a weight
      h 1                          | 1: found the end of the file, expected a literal
      5 -1                         | 1: found the end of the file, expected a literal
      p cnf 2 1 7/1 0              | 1: found '7', expected the end of the line
      p cnf 2 1/1 0/p cnf 2 1      | 3: found 'p', expected a literal
      p gcnf 2 1 1/{0} 1 0         | 1: found 'gcnf', expected 'cnf' or 'wcnf'
      p cnf 2 1/%/1 0              | 3: found '1', expected the end of the file
      p wcnf 2 1 9/1,5 1 0         | 2: found '1,5', expected a weight
      p wcnf 2 1 -9/1 2 0          | 1: found '-9', expected the weight of the hard clauses
      h 1 0/--1 2 0                | 2: found '--1', expected 'h' or a weight
      p cnf 2 1/99999999999 0      | 2: found '99999999999', expected a variable of at most
      p cnf 2 1/999999999 0        | 2: found more than fits in 60% of the heap
      """)
  void aBrokenFileGetsItsLineAndWhatWasFoundAndExpected(String text, String message) {
    String said = assertThrows(OpbSyntaxException.class, () -> file(text)).getMessage();
    assertTrue(said.startsWith("f:" + message), said);
  }

  @ParameterizedTest
  @ValueSource(chars = {'7', ' ', 'c'})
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
    InputStream in =
        new SequenceInputStream(new ByteArrayInputStream("p cnf 1 1\n".getBytes(UTF_8)), endless);
    assertThrows(OpbSyntaxException.class, () -> ProblemFile.read(in, "f", warnings::add));
  }
}
