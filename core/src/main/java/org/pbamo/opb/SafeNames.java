package org.pbamo.opb;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.pbamo.internal.linear.LinearProgram;
import org.pbamo.internal.linear.LinearProgram.Column;
import org.pbamo.opb.ProblemFile.Format;

/**
 * Names for a program's columns and rows that every solver reads: distinct, and without operators.
 */
final class SafeNames {
  private static final int LONGEST = 240;
  private static final Pattern UNFIT = Pattern.compile("[^\\w.,(){}#$%&@~!?|]");
  private static final Pattern UNFIT_FOR_MPS = Pattern.compile("[^!-~]|['\"]");

  /** Some readers take these for the start of a number. */
  private static final Pattern NEEDS_PREFIX =
      Pattern.compile("(?i)([^a-z_]|inf|nan|e\\d).*|e|free|");

  private static final Pattern NEEDS_PREFIX_IN_MPS =
      Pattern.compile("(?i)[$*].*|name|objsense|objname|rhs|bounds?|bnd|");

  final List<String> columns;

  /** The objective's comes last. */
  final List<String> rows;

  private final Format format;

  SafeNames(LinearProgram program, Format format) {
    this.format = format;
    columns = distinct(program.columns.stream().map((Column column) -> column.name).toList());
    List<String> wanted = new ArrayList<>();
    program.rows.forEach(
        row -> wanted.add(row.name == null ? "r" + (wanted.size() + 1) : row.name));
    wanted.add("obj");
    rows = distinct(wanted);
  }

  String objective() {
    return rows.get(rows.size() - 1);
  }

  /** A name that is fit stays with the first that has it. */
  private List<String> distinct(List<String> wanted) {
    Set<String> taken = new HashSet<>();
    BitSet kept = new BitSet();
    for (int at = 0; at < wanted.size(); at++) {
      kept.set(at, fit(wanted.get(at)).equals(wanted.get(at)) && taken.add(wanted.get(at)));
    }
    List<String> names = new ArrayList<>(wanted);
    for (int at = kept.nextClearBit(0); at < names.size(); at = kept.nextClearBit(at + 1)) {
      String name = fit(wanted.get(at));
      while (!taken.add(name)) {
        name += "_" + (at + 1);
      }
      names.set(at, name);
    }
    return names;
  }

  private String fit(String name) {
    String start = name.substring(0, Math.min(name.length(), LONGEST));
    if (format == Format.MPS) {
      String word = UNFIT_FOR_MPS.matcher(start).replaceAll("_");
      return NEEDS_PREFIX_IN_MPS.matcher(word).matches() ? "_" + word : word;
    }
    String word = UNFIT.matcher(start.replace('[', '(').replace(']', ')')).replaceAll("_");
    return NEEDS_PREFIX.matcher(word).matches() || LpSection.startedBy(word) != null
        ? "_" + word
        : word;
  }
}
