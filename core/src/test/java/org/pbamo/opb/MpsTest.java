package org.pbamo.opb;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MpsTest {
  private static final String START = "NAME t/ROWS/ N cost/ L a/COLUMNS/ x cost 1 a 2/";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      RHS/ RHS a 4 cost 2.5                | min 1x -2.5; ..4:2x; x 0..
      RHS/a 1D1/RANGES/R a -3              | min 1x 0; 7..10:2x; x 0..
      rhs/RHS a 1e30/OBJSENSE/MAXIMIZE     | max 1x 0; ..:2x; x 0..
      BOUNDS/ UP B x -2                    | min 1x 0; ..0:2x; x ..-2
      BOUNDS/ UP B x -2/ LO B x -5         | min 1x 0; ..0:2x; x -5..-2
      BOUNDS/ MI x/ UI x 7                 | min 1x 0; ..0:2x; x int ..7
      BOUNDS/ FR B x                       | min 1x 0; ..0:2x; x ..
      BOUNDS/ FX B x 3 $ a remark          | min 1x 0; ..0:2x; x 3..3
      BOUNDS/ BV B x 1                     | min 1x 0; ..0:2x; x int 0..1
      BOUNDS/ LI B x 2/ PL B x             | min 1x 0; ..0:2x; x int 2..
      BOUNDS/ SC B x 9/ LO B x 4/QUADOBJ   | min 1x 0; ..0:2x; x semi 4..9
      BOUNDS/ BV B x/INDICATORS/ IF a x 0  | min 1x 0; ..0:2x unless x; x int 0..1
      """)
  void everySectionIsRead(String rest, String expected) throws IOException {
    String text = (START + rest + "/ENDATA").replace('/', '\n');
    assertEquals(expected, Linear.mps(text));
    assertEquals(
        expected,
        Linear.mps("\uFEFF* remark\r" + text.replace("\n", "\r\n\r\n").replace(' ', '\t')));
  }

  @Test
  void theFixedFormatHasSpacesInItsNames() throws IOException {
    assertEquals(
        "max 5MY X 0; 1..3:1MY X 1Y; -1..1:1Y; 2..4:1Y; MY X int 0..1; Y int 0..4",
        Linear.mps(
            """
            *SENSE:Maximize
            NAME          A TEST
            ROWS
             N  THE COST
             N  OTHER
             G  ROW 1
             E  ROW 2
             E  ROW 3
            COLUMNS
                MARKER    'MARKER'                 'INTORG'
                MY X      THE COST             5   ROW 1                1
                Y         ROW 1                1   OTHER                9
                Y         ROW 2                1   ROW 3                1
                MARKER    'MARKER'                 'INTEND'
            RHS
                          ROW 1                1   ROW 2                1
                          ROW 3                2
            RANGES
                R 1       ROW 1                2   ROW 2               -2
                R 1       ROW 3                2
            BOUNDS
             UP B 1       Y                    4
            ENDATA
            """));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      RHS/ R a 1                       | 8: found the end of the file, expected ENDATA
      x a 3/ENDATA                     | 7: found a second entry of 'x' in 'a'
      y b 3/ENDATA                     | 7: found 'b', expected the name of a row
      y a one/ENDATA                   | 7: found 'one', expected a finite number
      y a/ENDATA                       | 7: found 'y a', expected a column and one or two pairs
      RHS/ R a 1/ R a 2/ENDATA         | 9: found a second entry for 'a'
      RHS/ R a 1/ S cost 2/ENDATA      | 9: found a second set 'S'
      BOUNDS/ XX B x 1/ENDATA          | 8: found 'XX', expected a kind of bound
      BOUNDS/ UP B y 1/ENDATA          | 8: found 'UP B y 1', expected UP, a set's name
      QUADOBJ/ x x 1/ENDATA            | 8: found a QUADOBJ section
      ENDATA/RHS                       | 8: found 'RHS', expected the end of the file
      """)
  void aBadFileIsRefusedWithItsLine(String rest, String message) {
    String error = Linear.error((START + rest).replace('/', '\n'));
    assertTrue(error.startsWith("f:" + message), error);
  }
}
