package org.pbamo.opb;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Tells a file's format by its start. */
final class Formats {
  private static final int FARTHEST_LOOK = 1 << 20;
  private static final Pattern PROBLEM_LINE = Pattern.compile("(?i)p +[a-z]*nf\\b[^;]*");
  private static final Pattern NUMBERS = Pattern.compile("[-−–+0-9h ]*");

  /** OPB never has a number right after another. */
  private static final Pattern CLAUSE = Pattern.compile("\\d +\\d");

  private static final Map<String, Pattern> FOREIGN =
      new TreeMap<>(
          Map.of(
              "FlatZinc",
                  Pattern.compile(
                      "(?m)^\\h*(var [^;]{1,200}:|array *\\[|predicate \\w+ *\\(|constraint \\w+ *\\(|solve .*;)"),
              "LP",
                  Pattern.compile(
                      "(?mi)^\\h*(\\\\|/\\*|(m(in|ax)(imi[sz]e|imum)?|subject to|such that|s\\.t\\.)\\h*$|m(in|ax)imi[sz]e\\h+\\w+\\h*:|(int|bin)\\h+[\\w, ]+;)"),
              "MPS", Pattern.compile("(?m)^ROWS\\h*$")));

  private Formats() {}

  /**
   * Looks ahead for a line that only DIMACS has. One that starts with c says nothing, since it
   * could be a row.
   */
  static boolean isDimacs(Text text) throws IOException {
    StringBuilder numbers = new StringBuilder();
    StringBuilder line = new StringBuilder();
    boolean lastEndedARow = false;
    for (int offset = 0; offset < FARTHEST_LOOK; offset++) {
      int next = text.peek(offset);
      if (next != Text.END && !Text.endsLine(next)) {
        line.append(Text.isBlank(next) ? ' ' : (char) next);
        continue;
      }
      String content = line.toString().strip();
      line.setLength(0);
      if (!content.isEmpty() && !content.startsWith("c")) {
        if (!NUMBERS.matcher(content).matches()) {
          return PROBLEM_LINE.matcher(content).matches() && CLAUSE.matcher(content).find();
        }
        if (CLAUSE
            .matcher(numbers.append(content).append(' '))
            .find(Math.max(0, numbers.length() - content.length() - "0  ".length()))) {
          return true;
        }
      }
      if (next == Text.END) {
        return numbers.toString().startsWith("h ") && numbers.toString().endsWith(" 0 ");
      }
      lastEndedARow = content.isEmpty() ? lastEndedARow : content.endsWith(";");
    }
    return line.length() == FARTHEST_LOOK
        ? NUMBERS.matcher(line).matches() && CLAUSE.matcher(line).find()
        : !lastEndedARow && startsAsComment(text);
  }

  /** The name of a format that is not read, if the start of a file looks like it. */
  static Optional<String> foreign(CharSequence start) {
    return FOREIGN.entrySet().stream()
        .filter(format -> format.getValue().matcher(start).find())
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private static boolean startsAsComment(Text text) throws IOException {
    return text.peek(0) == 'c' && Text.isBlank(text.peek(1));
  }
}
