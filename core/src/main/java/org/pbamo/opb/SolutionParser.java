package org.pbamo.opb;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the answer of another solver: the {@code v} lines of the SAT, MaxSAT and PB competitions,
 * or a solution file of SCIP, HiGHS, Gurobi or CBC.
 */
final class SolutionParser {
  private static final Pattern LITERAL = Pattern.compile("-?\\d{1,9}");
  private static final Pattern STATES_VALUE = Pattern.compile("(?i)(.* )?objective value\\b.*");

  /** The values of the variables that the answer names. */
  final Map<String, BigDecimal> byName = new LinkedHashMap<>();

  /** The true ones among the variables that it gives by number. */
  final BitSet trueNumbers = new BitSet();

  /** Whether it names its variables as the PB competition does, with a sign for a value. */
  boolean hasLiterals;

  private final Text text;
  private final Numbers numbers;
  private final BitSet falseNumbers = new BitSet();
  private final List<String> modelWords = new ArrayList<>();
  private long line = 1;
  private boolean hasModelLines;
  private boolean statesValue;

  SolutionParser(Text text) {
    this.text = text;
    numbers = new Numbers(text);
  }

  void parse() throws IOException {
    List<String> words;
    long modelLine = 1;
    boolean startsNewModel = false;
    // After its columns, HiGHS lists the rows' values and the duals in the same way.
    while ((words = nextLine()) != null && !String.join(" ", words).startsWith("# Rows")) {
      if (words.get(0).equals("v") && !statesValue) {
        if (startsNewModel) {
          modelWords.clear();
        }
        startsNewModel = false;
        hasModelLines = true;
        modelLine = line;
        modelWords.addAll(words.subList(1, words.size()));
      } else if (words.get(0).matches("[cso]") && !statesValue && byName.isEmpty()) {
        // A log: of several models, the last one counts.
        startsNewModel |=
            words.get(0).equals("o") || (words.size() > 1 && words.get(1).equals("model"));
      } else if (!hasModelLines) {
        readEntry(words);
      }
    }
    line = modelLine;
    if (hasModelLines) {
      byName.clear();
      readModelWords();
    } else if (byName.isEmpty() && !statesValue) {
      throw text.error(line, "no solution", "'v' lines, or a name and a value on each line");
    }
  }

  private void readEntry(List<String> words) throws OpbSyntaxException {
    String all = String.join(" ", words);
    if (STATES_VALUE.matcher(all).matches() || all.startsWith("# Columns")) {
      // HiGHS has stated "Objective 12" by then, which is no column.
      byName.clear();
      statesValue = true;
      return;
    }
    // CBC puts a number before the name, and SCIP the cost after the value.
    int name = words.size() == 4 && LITERAL.matcher(words.get(0)).matches() ? 1 : 0;
    boolean isEntry =
        name == 1 || words.size() == 2 || (words.size() == 3 && words.get(2).startsWith("(obj:"));
    if (isEntry && !all.startsWith("#") && Numbers.isNumber(words.get(name + 1))) {
      put(words.get(name), numbers.finite(words.get(name + 1), line));
    } else if (statesValue && !all.startsWith("#")) {
      throw text.error(line, Text.describe(all), "a name and a value");
    }
  }

  private void readModelWords() throws OpbSyntaxException {
    if (modelWords.size() == 1 && modelWords.get(0).matches("[01]+")) {
      String bits = modelWords.get(0);
      IntStream.range(0, bits.length())
          .filter(at -> bits.charAt(at) == '1')
          .forEach(at -> trueNumbers.set(at + 1));
      return;
    }
    for (String word : modelWords) {
      int equals = word.lastIndexOf('=');
      if (equals > 0) {
        put(word.substring(0, equals), numbers.finite(word.substring(equals + 1), line));
      } else if (LITERAL.matcher(word).matches()) {
        int literal = Integer.parseInt(word);
        (literal > 0 ? trueNumbers : falseNumbers).set(Math.abs(literal));
      } else {
        hasLiterals = true;
        boolean isFalse = word.startsWith("-") || word.startsWith("~");
        put(word.substring(isFalse ? 1 : 0), isFalse ? BigDecimal.ZERO : BigDecimal.ONE);
      }
    }
    if (trueNumbers.intersects(falseNumbers) || (!byName.isEmpty() && !trueNumbers.isEmpty())) {
      throw text.error(line, "a variable with two values, or names among numbers", "one model");
    }
  }

  private void put(String name, BigDecimal value) throws OpbSyntaxException {
    if (byName.put(name, value) != null) {
      throw text.error(line, "a second value for " + Text.describe(name), "one model");
    }
  }

  /** The words of the next line that has any, or null at the end. */
  private @Nullable List<String> nextLine() throws IOException {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    for (; ; text.step()) {
      int next = text.current();
      if (next != Text.END && !Text.isBlank(next)) {
        text.reserve(4);
        word.append((char) next);
        line = text.line();
      } else if (!word.isEmpty()) {
        text.reserve(Text.BYTES_PER_NAME);
        words.add(word.toString());
        word.setLength(0);
      }
      if (next == Text.END || (Text.endsLine(next) && !words.isEmpty())) {
        return words.isEmpty() ? null : words;
      }
    }
  }
}
