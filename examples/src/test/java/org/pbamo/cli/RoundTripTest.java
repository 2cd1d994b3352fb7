package org.pbamo.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The way to another solver and back: encode, solve what was written, and check the answer. */
class RoundTripTest {
  private static final String LP =
      """
      Maximize
       2.5 x[1] + end - 1
      Subject To
       x[1] + 3 end <= 700
      Bounds
       -3 <= x[1] <= 500
      Generals
       x[1] end
      End
      """;

  private static final Map<String, String> OPTIMA =
      Map.of(
          LP,
          "1315",
          "max: 0.5 tea - 2 milk + 3 tea milk - 1; tea + milk + ice = 2;",
          "0.5",
          "soft: 9; [1.5] a + b >= 1; [2] 2 a + 3 b <= 1; [7] a >= 1;",
          "2",
          "h 1 2 0\n0.25 -1 0\n3 -2 0\n1 0\n",
          "1.25");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"wcnf", "opb", "lp", "mps"})
  void anOptimumOfWhatWasWrittenIsOneOfTheFile(String format) throws IOException {
    for (Map.Entry<String, String> each : OPTIMA.entrySet()) {
      String file = Files.writeString(folder.resolve("problem"), each.getKey()).toString();
      assertEquals(each.getValue(), Ran.with("solve", file).answer());
      Ran answer = Ran.withInput(Ran.with("encode", "--to", format, file).out(), "solve", "-");
      Ran checked = Ran.withInput(answer.out(), "check", file, "-");
      assertEquals(List.of(each.getValue()), checked.lines("o"), each.getKey() + checked.err());
    }
  }

  @Test
  void everyColumnIsPrintedAndAWrongAnswerFails() throws IOException {
    String file = Files.writeString(folder.resolve("plan.lp"), LP).toString();
    assertEquals(List.of("x[1]=500 end=66"), Ran.with("solve", file).lines("v"));
    Ran wrong = Ran.withInput("v x[1]=500 end=67", "check", file, "-");
    assertEquals(1, wrong.status());
    assertTrue(wrong.err().contains("line 4 comes to 701"), wrong.err());
    assertEquals(2, Ran.withInput("s UNKNOWN", "check", file, "-").status());
    assertEquals(2, Ran.with("compare", file).status());
  }

  @Test
  void aFractionNeedsTheFlagAndIsNeverOptimal() {
    String file = "min x\nst\n 2 x >= 1\nend\n";
    assertTrue(Ran.withInput(file, "solve", "-").err().contains("--round"));
    assertEquals("SAT", Ran.withInput(file, "solve", "--round", "--cap", "50", "-").answer());
  }
}
