package org.pbamo.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExplainCommandTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    @few a + b <= 1;/c >= 0;/a >= 1;/need: b >= 1;          | few,line 3,need  | UNSATISFIABLE
    p cnf 2 3/1 0/2 0/-1 0                                  | line 2,line 4    | UNSATISFIABLE
    a + b >= 1;                                             | ''               | SATISFIABLE
    min x/st/ top: x + y <= 5/ y <= 3/ x >= 6/gen/ x y/end  | top,line 5       | UNSATISFIABLE
    min x/st/ a: x - y >= 1/ b: y - x >= 1/gen/ x y/end     | a,b              | UNKNOWN
    """)
  void aConflictIsGivenByLabelsAndLines(String file, String conflict, String status) {
    Ran ran = Ran.withInput(file.replace('/', '\n'), "explain", "-");
    assertEquals(conflict, String.join(",", ran.lines("conflict")), ran.err());
    assertEquals(List.of(status), ran.lines("s"));
  }
}
