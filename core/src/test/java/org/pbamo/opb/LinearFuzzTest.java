package org.pbamo.opb;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is done to a file, it is read or refused with a line, and nothing else is thrown. */
class LinearFuzzTest {
  private static final String LP =
      """
      Maximize
       obj: 3 x + 2.5 y[1] - b + 4
      Subject To
       c1: -2 <= x + y[1] <= 1e3
       c2: b = 1 -> x - z >= 2
      Bounds
       -5 <= x <= 300
       z free
      Generals
       x y[1] z
      Binaries
       b
      End
      """;

  private static final String MPS =
      """
      NAME t
      OBJSENSE
          MAX
      ROWS
       N  c
       L  a
       E  e
      COLUMNS
          M         'MARKER'                 'INTORG'
          x         c         1.5            a         2
          b         e         1
          M         'MARKER'                 'INTEND'
          s         e         -1
      RHS
          R         a         400            c         3
      RANGES
          R         e         2
      BOUNDS
       SC B         x         90
       BV B         b
      INDICATORS
       IF a b 1
      ENDATA
      """;

  private static final String[] PIECES =
      " ~\n~-~+~=~<=~->~:~.~e~1e30~1e-400~9999999999999999999999~inf~[~(~*~$~\\~;~\0~end~RHS~free~0"
          .split("~", -1);

  @ParameterizedTest
  @ValueSource(strings = {LP, MPS})
  void aDamagedFileIsReadOrRefused(String whole) throws IOException {
    int read = 0;
    int refused = 0;
    for (int seed = 0; seed < 4000; seed++) {
      String text = damaged(whole, new Random(seed));
      try {
        ProblemFile file =
            ProblemFile.read(
                Linear.stream(text), "f", ReadOptions.defaults().withRounding(true), warning -> {});
        Lp.write(file.problem(), new StringWriter());
        read++;
      } catch (OpbSyntaxException refusal) {
        assertTrue(refusal.line() >= 1 && refusal.line() <= text.lines().count() + 1, text);
        refused++;
      } catch (RuntimeException crash) {
        throw new AssertionError(text, crash);
      }
    }
    assertTrue(read > 200 && refused > 200, read + " read, " + refused + " refused");
  }

  private static String damaged(String whole, Random random) {
    StringBuilder text = new StringBuilder(whole);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int from = random.nextInt(text.length());
      int to = Math.min(text.length() - 1, from + random.nextInt(random.nextBoolean() ? 2 : 20));
      text.replace(from, to, random.nextBoolean() ? "" : PIECES[random.nextInt(PIECES.length)]);
    }
    return text.toString();
  }
}
