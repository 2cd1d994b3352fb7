package org.pbamo.opb;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckTest {
  private static final String LP =
      "max 2.5 x[1] + y/st/ cap: x[1] + y <= 7/bounds/ x[1] <= 5/gen/ x[1] y/end";
  private static final String OPB = "min: 2 tea + 0.5 milk tea; tea + milk >= 1;";

  private static String check(String file, String answer) throws IOException {
    CheckedSolution solution =
        Linear.read(file.replace('/', '\n'), new ArrayList<>())
            .check(Linear.stream(answer.replace('/', '\n')), "s");
    return solution.fault().orElse(solution.values() + " " + solution.value());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      o 1/s OPTIMUM FOUND/v x[1]=5/v y=2                                   | [5, 2] 14.5
      solution status: optimal/objective value: 12.5/x(1) 4.9999999 (obj:2.5) | [5, 0] 12.5
      objective value: 0                                                   | [0, 0] 0
      Model status/Optimal/Objective 2/# Columns 2/x[1] 0/y 2/# Rows 1/cap 2 | [0, 2] 2
      Optimal - objective value 3/ 1 y 3 1                                 | [0, 3] 3
      y 1.5                                                                | column y is 1.5, which is not whole
      x[1] 6                                                               | column x[1] is 6, which is outside its bounds
      y 8                                                                  | row cap on line 3 comes to 8, which is outside its limits
      """)
  void anAnswerToAnLpFileIsChecked(String answer, String expected) throws IOException {
    assertEquals(expected, check(LP, answer));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      v 10/o 2/c model verified | [1, 0] 2
      v tea milk               | [1, 1] 2.5
      s SATISFIABLE/v -1 2 3 0 | [0, 1] 0
      o 9/v 01/o 2/v 1000      | [1, 0] 2
      v x1 -x2 -x3             | [1, 0] 2
      v -tea -milk             | hard constraint 1 is broken
      tea 2                    | tea is 2, not 0 or 1
      """)
  void anAnswerToAnOpbFileIsChecked(String answer, String expected) throws IOException {
    assertEquals(expected, check(OPB, answer));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "s UNSATISFIABLE",
        "v coffee",
        "v 1 -1 0",
        "tea 1/tea 0",
        "x1 1/x7 0.5",
        "x1 1/x9999 1/objective value: 1/tea"
      })
  void whatIsNoAnswerIsRefused(String answer) {
    assertThrows(OpbSyntaxException.class, () -> check(OPB, answer));
  }

  @Test
  void literalsAreThoseOfOpbEvenIfTheColumnsHaveSuchNames() throws IOException {
    assertEquals("[1, 0] 3", check("max 3 x2 + x1/st/ x1 + x2 <= 1/bin/ x1 x2/end", "v x1 -x2"));
  }
}
