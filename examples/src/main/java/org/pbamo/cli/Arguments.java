package org.pbamo.cli;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.jspecify.annotations.Nullable;

/** The flags and operands of a command. Each method throws a {@link UsageException} on bad ones. */
final class Arguments {
  private final CommandLine line;

  Arguments(Options flags, List<String> words) {
    try {
      line =
          DefaultParser.builder()
              .setAllowPartialMatching(false)
              .setStripLeadingAndTrailingQuotes(false)
              .get()
              .parse(flags, withoutTruthValues(flags, words));
    } catch (ParseException e) {
      throw new UsageException(e);
    }
  }

  /** A flag that takes a value. */
  static Option flag(String name, String valueName, String help) {
    Option flag = new Option(null, name, true, help);
    flag.setArgName(valueName);
    return flag;
  }

  /** A flag without a value. */
  static Option flag(String name, String help) {
    return new Option(null, name, false, help);
  }

  boolean has(String flag) {
    return line.hasOption(flag);
  }

  /** Those of a flag that may be given several times. */
  List<String> values(String flag) {
    return has(flag) ? List.of(line.getOptionValues(flag)) : List.of();
  }

  @Nullable String value(String flag) {
    List<String> values = values(flag);
    if (values.size() > 1) {
      throw new UsageException("--" + flag + " can be given only once");
    }
    return values.isEmpty() ? null : values.get(0);
  }

  String value(String flag, String otherwise) {
    String value = value(flag);
    return value == null ? otherwise : value;
  }

  long number(String flag, long otherwise) {
    String text = value(flag);
    try {
      return text == null ? otherwise : Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw invalid(flag, text, "no whole number");
    }
  }

  /** The time limit, which may have decimals. */
  Duration timeLimit(Duration otherwise) {
    String text = matching("time-limit", "\\d+\\.?\\d*|\\.\\d+", "no number of seconds");
    // Over a century is as good as no limit, and leaves room to add to it.
    return text == null
        ? otherwise
        : Duration.ofNanos((long) (Math.min(Double.parseDouble(text), 4e9) * 1e9));
  }

  int threads() {
    String text = matching("threads", "0*[1-9]\\d{0,8}", "no number of threads, such as 1 or 8");
    return text == null ? 1 : Integer.parseInt(text);
  }

  /** The gap, given as a fraction or a percentage. */
  double gap() {
    String text =
        matching(
            "gap", "(\\d{1,9}\\.?\\d*|\\.\\d+)([eE]-\\d{1,2})?%?", "no gap, such as 0.01 or 1%");
    return text == null
        ? 0
        : new BigDecimal(text.replace("%", ""))
            .movePointLeft(text.endsWith("%") ? 2 : 0)
            .doubleValue();
  }

  /** The choice that a flag's value names, in any letter case. */
  static <T> T choice(String flag, String name, List<T> choices, List<T> offered) {
    for (T choice : choices) {
      if (choice.toString().equalsIgnoreCase(name)) {
        return choice;
      }
    }
    throw invalid(flag, name, "none of " + offered.toString().toLowerCase(Locale.ROOT));
  }

  /** At least one operand, and at most so many. The name is that of the first. */
  List<String> operands(String name, int most) {
    List<String> operands = line.getArgList();
    if (operands.isEmpty()) {
      throw new UsageException("Missing required parameter: '" + name + "'");
    }
    if (operands.size() > most) {
      throw new UsageException("Unmatched argument: '" + operands.get(most) + "'");
    }
    return operands;
  }

  private @Nullable String matching(String flag, String pattern, String fault) {
    String text = value(flag);
    if (text != null && !text.matches(pattern)) {
      throw invalid(flag, text, fault);
    }
    return text;
  }

  private static UsageException invalid(String flag, @Nullable String text, String fault) {
    return new UsageException("Invalid value for --" + flag + ": '" + text + "' is " + fault);
  }

  /** A flag without a value may be written as in {@code --verbose=true} or {@code =false}. */
  private static String[] withoutTruthValues(Options flags, List<String> words) {
    List<String> kept = new ArrayList<>();
    for (String word : words) {
      int equals = word.indexOf('=');
      Option flag =
          word.startsWith("--") && equals > 0 && !kept.contains("--")
              ? flags.getOption(word.substring(0, equals))
              : null;
      String value = flag == null || flag.hasArg() ? "" : word.substring(equals + 1);
      if (!value.equalsIgnoreCase("false")) {
        kept.add(value.equalsIgnoreCase("true") ? word.substring(0, equals) : word);
      }
    }
    return kept.toArray(new String[0]);
  }
}
