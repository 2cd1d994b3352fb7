package org.pbamo.opb;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LpTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      Maximize/ obj: 3x + 2 y - 1.5/Subject To/ c: x + y <= 4/End | max 3x 2y -1.5; ..4:1x 1y; x 0..; y 0..
      max: x/st: x < 4/2 x => 1/end                               | max 1x 0; ..4:1x; 1..:2x; x 0..
      MINIMISE/ obj:/SUCH THAT/ -2 <= x - - y + 1 <= 5/END        | min 0; -3..4:1x 1y; x 0..; y 0..
      min/st/ 8 >= 2e1x + 2ex/ r: 0 >= 1/ r: >= -1/end            | min 0; ..8:20x 2ex; ..-1:; -1..:; x 0..; ex 0..
      min/st/ 1st-row: x + x/ + 2 * y/ =/ +3/end                  | min 0; 3..3:2x 2y; x 0..; y 0..
      min x[-1] + f(a,b)/st/ x[-1] <= 1e30/end                    | min 1x[-1] 1f(a,b) 0; ..:1x[-1]; x[-1] 0..; f(a,b) 0..
      min/bounds/ a free/ -inf <= b <= 2/ c = 3/ 4 >= d/ e >= -Infinity/end | min 0; a ..; b ..2; c 3..3; d 0..4; e ..
      min a + b/bounds/ b >= 1/binaries/ a b/end                  | min 1a 1b 0; a int 0..1; b int 1..1
      min a/bounds/ 2 <= a <= 5/gen/ a/semi-continuous/ a/sos/end | min 1a 0; a int semi 2..5
      min/st/ c: b = 0 -> x >= 2/bin/ b/end                       | min 0; 2..:1x unless b; b int 0..1; x 0..
      min/General Constraints/ b = 1 -> x = 2/Lazy Constraints/ x <= 3/end | min 0; 2..2:1x if b; ..3:1x; b 0..; x 0..
      min End/st/ End >= 2/Binaries/ b/End | min 1End 0; 2..:1End; End 0..; b int 0..1
      min x/st/ st + x >= 2/end | min 1x 0; 2..:1st 1x; x 0..; st 0..
      min x/st/ x <= 9/Bounds: / x >= -5/end | min 1x 0; ..9:1x; x -5..
      min end - bin/st/ end + bin >= 1/Generals/bin/end/End       | min 1end -1bin 0; 1..:1end 1bin; end int 0..; bin int 0..
      \\* from PuLP *\\/min x \\ a remark/st x >= .5/end          | min 1x 0; 0.5..:1x; x 0..
      """)
  void dialectsAreRead(String file, String expected) throws IOException {
    String text = file.replace('/', '\n');
    assertEquals(expected, Linear.lp(text));
    assertEquals(expected, Linear.lp("\uFEFF" + text.replace("\n", " \r\n\r\n")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      min x/st/ x >= 2 y/ - z >= 0/end      | 3: found 'y', expected the end of the row
      min x/st/ x y >= 2/end                | 3: found 'y', expected '+', '-' or a relation
      min x + [ x ^ 2 ]/st/end              | 1: found a quadratic term
      min x/st/ 1 <= x >= 0/end             | 3: found '>=', expected '<=' on both sides
      min x/st/ 1,5 x >= 0/end              | 3: found '1,', expected a number such as 1.5
      min x/st/ x >= 1e999/end              | 3: found '1e999', expected an exponent
      min x/st/ x >= inf/end                | 3: found a lower limit of +infinity
      min x/st/ x >=                        | 3: found the end of the file, expected a number
      min x +/st/ x >= 1/end                | 3: found 'x', expected '+', '-' or 'Subject To'
      min x/st/ x >= 1/end/ x >= 2          | 5: found 'x', expected the end of the file
      min x/st/ x >= 1/max x/end            | 4: found 'max', expected only one objective
      min x/st/sos/ s1: S1:: x:1/end        | 4: found an SOS section
      min x/st/ b = 2 -> x >= 1/end         | 3: found '->', expected 'NAME = 0'
      min x/st/ b = 1 -> x >= 1/gen/ x b/end | 3: found the indicator 'b', expected a binary
      min x/st/ 2 x >= 1/end                | 1: found the continuous column 'x'
      """)
  void aBadFileIsRefusedWithItsLine(String file, String message) {
    String error = Linear.error(file.replace('/', '\n'));
    assertTrue(error.startsWith("f:" + message), error);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      min x/st/ x >= 1/bin/ x                    | there is no 'End'
      min x/st/ 0.333333 x >= 0/bin/ x/end       | '0.333333' is read as exactly that
      min x/st/ x - y >= 1/gen/ x y/end          | a cap of 1000000
      min x/st/ 2 (x + x <= 4/bin/ x (x/end | '(x' is read as a name
      min x/st/ x >= 1/bin/ x typo/end           | 'typo' is read as a new column
      """)
  void aGuessIsToldOf(String file, String warning) throws IOException {
    List<String> warnings = new ArrayList<>();
    Linear.read(file.replace('/', '\n'), warnings);
    assertTrue(warnings.size() == 1 && warnings.get(0).contains(warning), warnings.toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "min: x/+ y;",
        "max : st/+ end;",
        "NAME/+ ROWS >= 1;",
        "min/+ x >= 1;",
        "min: x +/end/;/x >= 1;",
        "st/>= 1;",
        "min: a +/end/+ b; * note"
      })
  void opbWithTheKeywordsForNamesStaysOpb(String file) throws IOException {
    assertEquals(
        ProblemFile.Format.OPB, Linear.read(file.replace('/', '\n'), new ArrayList<>()).format());
  }
}
