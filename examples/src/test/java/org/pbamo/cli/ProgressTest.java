package org.pbamo.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code solve} says of how far it has come. */
@Timeout(120)
class ProgressTest {
  private static final String HARD = SolveCommandTest.hardProblem();

  @Test
  void aTerminalGetsOneLineThatIsGoneAtTheEnd() {
    Ran ran = Ran.inTerminal(HARD, "solve", "--time-limit", "3", "-");

    List<String> versions = List.of(ran.err().split("\r"));
    assertTrue(
        versions.stream()
            .anyMatch(line -> line.matches("[\\d.]+ s, best \\d+, bound \\d+, gap [\\d.]+% *")),
        ran.err());
    assertTrue(
        ran.err().matches("[ -~\r]*\r") && versions.get(versions.size() - 1).isBlank(), ran.err());
    assertEquals("SAT", ran.answer());
  }

  @Test
  void aPipeGetsNoProgress() {
    assertEquals("", Ran.withInput(HARD, "solve", "--time-limit", "1", "-").err());
  }

  @Test
  void aShorterLineCoversTheLongerOneAndNoneWraps() {
    StringWriter terminal = new StringWriter();
    StatusLine line = new StatusLine(new PrintWriter(terminal));

    line.show("x".repeat(200));
    line.show("short");
    line.clear();
    line.clear();

    assertEquals(
        List.of("x".repeat(79), "short" + " ".repeat(74), "     "),
        terminal.toString().lines().toList());
  }

  @Test
  void verboseNamesTheStrategyOfEachImprovementAndSharesOutTheTime() {
    Ran ran = Ran.inTerminal(HARD, "solve", "--verbose", "--gap", "5%", "-");

    List<String> comments = ran.lines("c");
    assertEquals("", ran.err());
    assertEquals(
        ran.lines("o").size(),
        comments.stream().filter(line -> line.matches(".* s, best .*: model by [a-z ]+")).count());
    assertTrue(comments.stream().anyMatch(line -> line.endsWith("bound by branching")), ran.out());
    assertEquals(
        100,
        comments.stream()
            .filter(line -> line.contains("% of the time: "))
            .mapToDouble(line -> Double.parseDouble(line.substring(0, line.indexOf('%'))))
            .sum(),
        0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.05", "5%", "5e-2"})
  void theSearchStopsAtTheGap(String gap) {
    Ran ran = Ran.withInput(HARD, "solve", "--gap", gap, "-");

    long value = Long.parseLong(ran.lines("o").get(ran.lines("o").size() - 1));
    long bound = Long.parseLong(ran.lines("c proven bound").get(0));
    assertEquals("SAT", ran.answer());
    assertTrue(value < bound && bound <= 1.05 * value, ran.out());
  }
}
