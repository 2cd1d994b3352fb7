package org.pbamo.opb;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pbamo.opb.Lexer.Kind;

/**
 * Decides whether {@code a-b} is one name, as in VeriPB's dialect, or a difference. A file does one
 * or the other throughout. It has such names if every term has a coefficient, and no part of one
 * occurs as a variable by itself.
 */
final class Hyphens {
  private static final Pattern ENDS_IN_NUMBER = Pattern.compile(".*-\\d+");
  private static final Pattern WEIGHTS_FOLLOW = Pattern.compile("[^-]*(-\\d[^-]*)+");

  /** A hyphen outside brackets, with any coefficient after it. */
  private static final Pattern MINUS = Pattern.compile("-\\d*(?![^(\\[{]*[)\\]}])");

  private enum Stage {
    NONE_SEEN,
    SURVEYING,
    NAMES,
    DIFFERENCES
  }

  private final Predicate<String> isEarlierVariable;
  private final Set<String> parts = new HashSet<>();
  private final Set<String> laterVariables = new HashSet<>();
  private Stage stage = Stage.NONE_SEEN;
  private boolean ruledOut;

  /** The same for what may yet turn out to be a label, or a list of literals. */
  private boolean ruledOutIfSum;

  private boolean inList;
  private Kind previousKind = Kind.SYMBOL;
  private String previous = ";";
  private boolean previousIsJoined;

  /** Whether the literal that is being read has a number and then a blank before it. */
  private boolean afterWeight;

  private boolean afterFactor;

  // The first that could be either.
  private @Nullable String doubtful;
  private long doubtfulLine;

  Hyphens(Predicate<String> isEarlierVariable) {
    this.isEarlierVariable = isEarlierVariable;
  }

  /**
   * At a hyphen, says if it is the first. Until {@link #endSurvey}, all are taken for parts of
   * names.
   */
  boolean beginSurvey() {
    boolean first = stage == Stage.NONE_SEEN;
    stage = first ? Stage.SURVEYING : stage;
    return first;
  }

  boolean arePartsOfNames() {
    return stage != Stage.DIFFERENCES;
  }

  void ruleOutNames() {
    ruledOut = true;
  }

  void endSurvey(Text file) {
    ruledOut |= parts.stream().anyMatch(isEarlierVariable.or(laterVariables::contains));
    stage = ruledOut ? Stage.DIFFERENCES : Stage.NAMES;
    if (doubtful != null) {
      file.doubt(
          doubtfulLine,
          doubtful,
          ruledOut
              ? "a difference; put spaces around a minus, or '_' in a name"
              : "one name; put spaces around a minus");
    }
    parts.clear();
    laterVariables.clear();
  }

  /** Hears of each token of the file. */
  void observe(Kind kind, String text, boolean glued, long line) {
    if (stage == Stage.NAMES || stage == Stage.DIFFERENCES) {
      return;
    }
    boolean isNegation = kind == Kind.SYMBOL && text.equals("~");
    boolean isStar = kind == Kind.SYMBOL && text.equals("*");
    if (previousIsJoined
        && (kind == Kind.NAME || isNegation || isStar)
        && ENDS_IN_NUMBER.matcher(previous).matches()) {
      // As in "x-2 y", where the number is the next term's coefficient.
      ruledOutIfSum = true;
      doubtful = previous.equals(doubtful) && !inList ? null : doubtful;
    }
    if (stage == Stage.SURVEYING
        && previousKind == Kind.NAME
        && !previousIsJoined
        && !text.equals(":")) {
      laterVariables.add(previous);
    }
    if (!previous.equals("~")) {
      afterWeight = previousKind == Kind.NUMBER && !glued;
      afterFactor = previousKind != Kind.SYMBOL || previous.equals("*");
    }
    previousIsJoined = kind == Kind.NAME && stage == Stage.SURVEYING && MINUS.matcher(text).find();
    if (kind == Kind.NAME) {
      observeName(text, line);
    } else if (kind == Kind.SYMBOL && !isNegation) {
      observeSymbol(text);
    }
    previousKind = kind == Kind.LABEL ? Kind.SYMBOL : kind;
    previous = text;
  }

  private void observeName(String name, long line) {
    ruledOutIfSum |= previousIsJoined ? !afterWeight : !afterFactor;
    if (previousIsJoined) {
      MINUS.splitAsStream(name).forEach(parts::add);
      // "2x-3y" is plainly a sum.
      if (doubtful == null
          && (afterWeight
              || ENDS_IN_NUMBER.matcher(name).matches()
              || !WEIGHTS_FOLLOW.matcher(name).matches())) {
        doubtful = name;
        doubtfulLine = line;
      }
    }
  }

  private void observeSymbol(String symbol) {
    switch (symbol) {
      case ":", "==>", "<==", "<==>" -> {
        inList = symbol.equals(":") && Parser.isPreserved(previous);
        ruledOutIfSum = false;
      }
      case ";", ">=", "<=", "=", ">", "<", "!=" -> {
        ruledOut |= ruledOutIfSum && !(inList && symbol.equals(";"));
        ruledOutIfSum = false;
        inList = false;
      }
      default -> {}
    }
  }
}
