package org.pbamo.opb;

import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pbamo.opb.ProblemFile.Format;

/** Tells a file's format by its start, and where that says too little, by its name. */
final class Formats {
  private static final Pattern PROBLEM_LINE = Pattern.compile("(?i)p +[a-z]*nf\\b[^;]*");
  private static final Pattern NUMBERS = Pattern.compile("[-−–+0-9h ]*");

  /** OPB never has a number right after another. */
  private static final Pattern CLAUSE = Pattern.compile("\\d +\\d");

  /** What the first line of broken DIMACS looks like, comments aside. */
  private static final Pattern ALMOST_DIMACS =
      Pattern.compile("(?i)p +w?cnf\\b.*|h +[-+]?\\d.*|[-+]?\\d\\S* +[-+]?\\d+( .*)?");

  private static final Pattern RELATION = Pattern.compile("[<>=≥≤≠]");
  private static final Pattern END_OF_ROW = Pattern.compile("[<>=≥≤≠][-−–+ ]*+[\\d.]++ *+;$");

  /** The extension, before that of any compression. */
  private static final Pattern EXTENSION =
      Pattern.compile("(?i)\\.(opb|wbo|pb|cnf|wcnf|lp|mps)(\\.(gz|xz|bz2|lzma))?$");

  private static final Map<String, Pattern> FOREIGN =
      new TreeMap<>(
          Map.of(
              "FlatZinc",
                  Pattern.compile(
                      "(?m)^\\h*(var [^;]{1,200}:|array *\\[|predicate \\w+ *\\(|constraint \\w+ *\\(|solve .*;)"),
              "lp_solve", Pattern.compile("(?mi)^\\h*(/\\*|(int|bin)\\h+[\\w, ]+;)")));

  private static final Pattern END_OF_STATEMENT = Pattern.compile("; *+(\\*|$)");
  private static final Pattern START_OF_MPS =
      Pattern.compile("(?i)ROWS|(NAME|OBJSENSE?|OBJNAME)( .*)?");
  private static final Pattern START_OF_LP =
      Pattern.compile(
          "(?i)(m(in|ax)(imi[sz]e|imum)?|subject +to|such +that|st|s\\.t\\.)([ :\\\\].*)?");

  /** No line of OPB looks like this, unless a variable on it has a keyword's name. */
  private static final Pattern HEADING_OF_LP =
      Pattern.compile(
          "(?i)(subject +to|such +that|st|s\\.t\\.|bounds|generals?|binary|binaries|end)([ :\\\\].*)?");

  private Formats() {}

  /** The format that a file's name promises. */
  static Optional<Format> named(String file) {
    Matcher extension = EXTENSION.matcher(file);
    if (!extension.find()) {
      return Optional.empty();
    }
    return Optional.of(
        switch (extension.group(1).toLowerCase(Locale.ROOT)) {
          case "cnf" -> Format.CNF;
          case "wcnf" -> Format.WCNF;
          case "lp" -> Format.LP;
          case "mps" -> Format.MPS;
          default -> Format.OPB;
        });
  }

  /** The format to read a file in. CNF stands for WCNF too, since one parser reads both. */
  static Format of(Text text, String file) throws IOException {
    Format linear = linearFormat(text, named(file).orElse(Format.OPB));
    return linear != null ? linear : isDimacs(text, file) ? Format.CNF : Format.OPB;
  }

  /**
   * OPB can start with "min:", or with a variable called NAME. But a ';' ends its first statement,
   * and that comes before any heading of LP or MPS.
   */
  private static @Nullable Format linearFormat(Text text, Format named) throws IOException {
    Format likely = null;
    LinesAhead lines = new LinesAhead(text);
    while (lines.advance()) {
      String line = lines.line();
      if (line.startsWith("\\") && likely == null) {
        return Format.LP;
      }
      if (line.isEmpty() || line.startsWith("*") || line.startsWith("\\")) {
        continue;
      }
      if (line.contains(";") && (END_OF_STATEMENT.matcher(line).find() || named == Format.OPB)) {
        return null;
      }
      if (likely == null) {
        likely =
            START_OF_MPS.matcher(line).matches()
                ? Format.MPS
                : START_OF_LP.matcher(line).matches() ? Format.LP : null;
        if (likely == null) {
          boolean isNamedLinear = named == Format.LP || named == Format.MPS;
          return isNamedLinear && !hasDimacsLine(text) && !hasEndOfRow(lines) ? named : null;
        }
      }
      if (likely == Format.MPS
          ? line.equalsIgnoreCase("ROWS")
          : HEADING_OF_LP.matcher(line).matches()) {
        return hasEndOfRow(lines) && named != likely ? null : likely;
      }
    }
    // The first statement is very long, or the file is cut short.
    if (likely == null && lines.sawNoEndOfLine() && START_OF_LP.matcher(lines.line()).matches()) {
      likely = Format.LP;
    }
    boolean startsAsOpb = likely == Format.LP && startsWithGoalOfOpb(text);
    return named == Format.LP || named == Format.MPS
        ? Objects.requireNonNullElse(likely, named)
        : startsAsOpb ? null : likely;
  }

  /** Whether this line or a later one ends as a row of OPB does. It uses up the lines. */
  private static boolean hasEndOfRow(LinesAhead lines) throws IOException {
    do {
      if (END_OF_STATEMENT.matcher(lines.line()).find()
          && !lines.line().contains("\\")
          && !lines.line().startsWith("*")) {
        return true;
      }
    } while (lines.advance());
    return false;
  }

  private static boolean startsWithGoalOfOpb(Text text) throws IOException {
    LinesAhead lines = new LinesAhead(text);
    while (lines.advance() && (lines.line().isEmpty() || lines.line().startsWith("*"))) {
      // Comments say nothing.
    }
    return lines.line().matches("\\w+ *:.*");
  }

  /** Whether a file is CNF or WCNF, or is better refused as a broken one than as broken OPB. */
  private static boolean isDimacs(Text text, String file) throws IOException {
    return hasDimacsLine(text) || isEmptyOrBrokenDimacs(text, named(file));
  }

  /**
   * Looks ahead for a line that only DIMACS has. One that starts with c says nothing, since it
   * could be a row.
   */
  private static boolean hasDimacsLine(Text text) throws IOException {
    StringBuilder numbers = new StringBuilder();
    LinesAhead lines = new LinesAhead(text);
    boolean lastEndedARow = false;
    while (lines.advance()) {
      String content = lines.line();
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
      if (lines.sawEndOfFile()) {
        return numbers.toString().startsWith("h ") && numbers.toString().endsWith(" 0 ");
      }
      lastEndedARow = content.isEmpty() ? lastEndedARow : content.endsWith(";");
    }
    return lines.sawNoEndOfLine()
        ? NUMBERS.matcher(lines.line()).matches() && CLAUSE.matcher(lines.line()).find()
        : !lastEndedARow && startsAsComment(text);
  }

  /** No ';' may end a statement of OPB, and the name or the first line must suggest DIMACS. */
  private static boolean isEmptyOrBrokenDimacs(Text text, Optional<Format> named)
      throws IOException {
    boolean namedDimacs =
        named.filter(format -> format == Format.CNF || format == Format.WCNF).isPresent();
    boolean onlyComments = true;
    boolean hasPlainComment = false;
    boolean hasRelation = false;
    LinesAhead lines = new LinesAhead(text);
    while (lines.advance()) {
      String content = lines.line();
      if (content.startsWith("c")) {
        // It could also be a row of OPB, as "c + d >= 1;" is.
        if (END_OF_ROW.matcher(content).find()) {
          return false;
        }
        hasPlainComment |= content.equals("c") || content.startsWith("c ");
        hasRelation |= RELATION.matcher(content).find();
      } else if (!content.isEmpty()) {
        boolean fits = !onlyComments || namedDimacs || ALMOST_DIMACS.matcher(content).matches();
        if (!fits || content.startsWith("*") || content.contains(";")) {
          return false;
        }
        onlyComments = false;
      }
      if (lines.sawEndOfFile()) {
        return namedDimacs || !onlyComments || (named.isEmpty() && hasPlainComment && !hasRelation);
      }
    }
    return !onlyComments;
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
