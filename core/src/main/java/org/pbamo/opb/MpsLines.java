package org.pbamo.opb;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Cuts an MPS file into lines, and a line into its fields. */
final class MpsLines {
  /** Where each field of the fixed format starts and ends. */
  private static final int[][] FIXED_FIELDS = {
    {1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}
  };

  private final Text text;
  private final Token content = new Token();
  private List<String> words = List.of();
  private long line = 1;
  private boolean hasNamesWithSpaces;

  /** Whether a comment has asked for a maximum, which is how PuLP says it. */
  private boolean hasMaximizeComment;

  MpsLines(Text text) {
    this.text = text;
  }

  /** Moves to the next line that is not blank or a comment, and says if there is one. */
  boolean advance() throws IOException {
    do {
      if (text.current() == Text.END) {
        return false;
      }
      text.step();
      readLine();
    } while (words.isEmpty());
    return true;
  }

  long line() {
    return line;
  }

  boolean isIndented() {
    return Text.isBlank(content.charAt(0));
  }

  boolean hasMaximizeComment() {
    return hasMaximizeComment;
  }

  List<String> words() {
    return words;
  }

  /**
   * The line's words, or else its fields in the fixed format, where a name may hold spaces.
   *
   * @param makeSense whether some fields are what the section needs
   */
  List<String> fields(Predicate<List<String>> makeSense) {
    if (!hasNamesWithSpaces && makeSense.test(words)) {
      return words;
    }
    List<String> fixed = fixedFields();
    if (fixed.isEmpty() || !makeSense.test(fixed)) {
      return words;
    }
    hasNamesWithSpaces = true;
    return fixed;
  }

  OpbSyntaxException expected(String what) {
    return error(Text.describe(String.join(" ", words)), what);
  }

  OpbSyntaxException error(String found, String expected) {
    return text.error(line, found, expected);
  }

  private void readLine() throws IOException {
    content.clear();
    long start = text.line();
    boolean isComment = text.current() == '*';
    while (text.current() != Text.END && !Text.endsLine(text.current())) {
      if (isComment && content.length() == Text.LONGEST_TOKEN) {
        text.step();
      } else {
        text.moveTo(content);
      }
    }
    words = split();
    if (!words.isEmpty() && (isComment || words.get(0).equals("*"))) {
      hasMaximizeComment |= words.get(0).equalsIgnoreCase("*SENSE:Maximize");
      words = List.of();
    }
    line = words.isEmpty() ? line : start;
  }

  private List<String> split() {
    List<String> found = new ArrayList<>();
    String all = content.toString();
    int start = 0;
    for (int at = 0; at <= all.length(); at++) {
      if (at == all.length() || Text.isBlank(all.charAt(at))) {
        if (at == start + 1 && all.charAt(start) == '$' && found.size() >= 2) {
          break; // The rest is a comment.
        }
        if (at > start) {
          found.add(all.substring(start, at));
        }
        start = at + 1;
      }
    }
    return found;
  }

  /** Those that are filled. There are none if anything stands between them. */
  private List<String> fixedFields() {
    String all = content.toString().stripTrailing();
    List<String> fields = new ArrayList<>();
    int end = 0;
    for (int[] field : FIXED_FIELDS) {
      int start = Math.min(field[0], all.length());
      if (!all.substring(end, start).isBlank()) {
        return List.of();
      }
      end = Math.min(field[1], all.length());
      if (!all.substring(start, end).isBlank()) {
        fields.add(all.substring(start, end).strip());
      }
    }
    return end == all.length() ? fields : List.of();
  }
}
