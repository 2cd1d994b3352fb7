package org.pbamo.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbamo.cli.Ran;

/** The examples' readers, on the project's own samples of the public formats. */
class FileFormatsTest {
  @TempDir Path folder;

  private static String sample(String example) throws IOException {
    return Files.readString(
        Path.of(
            "samples",
            Map.of("knapsack", "picnic.mmkp", "nurses", "ward.nsp", "multi-mode", "shed.mm")
                .get(example)));
  }

  private Object read(String example, byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("in"), bytes);
    return switch (example) {
      case "knapsack" -> KnapsackFile.read(file);
      case "nurses" -> NurseFile.read(file);
      default -> ProjectFile.read(file);
    };
  }

  @ParameterizedTest
  @CsvSource({"knapsack, Profit: 16.75", "nurses, Cost: 16", "multi-mode, Makespan: 6"})
  void aSampleGivesItsOptimumHoweverItWasSaved(String example, String ending) throws IOException {
    String text = sample(example);
    Object plain = read(example, text.getBytes(UTF_8));
    String printed =
        Printed.by(() -> Ran.with("example", example, folder.resolve("in").toString()));
    assertTrue(printed.endsWith(ending), printed);
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
      assertEquals(
          plain,
          read(
              example, ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(Charset.forName(charset))));
    }
    assertEquals(
        plain,
        read(
            example,
            text.replace(' ', '\u00A0')
                .replace("\n", "\r\r")
                .getBytes(StandardCharsets.ISO_8859_1)));
  }

  @ParameterizedTest
  @CsvSource({
    "knapsack, 7.25, '7,25', 4: found '7",
    "knapsack, 2 2 2, 1 2 2, 6: found '2'",
    "nurses, 2 7 2, 3 7 2, 12: found the end of the file",
    "nurses, 2 7 2, 1 7 2, 12: found '2 1",
    "multi-mode, 0   D, 1   D, 7: found '- doubly"
  })
  void aBrokenFileGetsItsLineAndStatusTwo(String example, String good, String bad, String message)
      throws IOException {
    Path file = Files.writeString(folder.resolve("in"), sample(example).replace(good, bad));
    Ran ran = Ran.with("example", example, file.toString());
    assertEquals(2, ran.status());
    assertTrue(ran.err().startsWith("pbamo: " + file + ":" + message), ran.err());
  }

  @ParameterizedTest
  @ValueSource(strings = {"knapsack", "nurses", "multi-mode"})
  void aMutatedFileIsReadOrRefusedInOurOwnWords(String example) throws IOException {
    Random random = new Random(1);
    byte[] original = sample(example).getBytes(UTF_8);
    int refused = 0;
    for (int trial = 0; trial < 1500; trial++) {
      byte[] bytes =
          Arrays.copyOf(
              original, trial % 10 == 0 ? 1 + random.nextInt(original.length) : original.length);
      bytes[random.nextInt(bytes.length)] = (byte) "09 \n-.x\0é".charAt(random.nextInt(9));
      try {
        assertNotNull(read(example, bytes));
      } catch (IOException e) {
        refused++;
        assertTrue(e.getMessage().matches("(?s).*in:\\d+: found .+, expected .+"), e.getMessage());
      }
    }
    assertTrue(refused > 100);
  }
}
