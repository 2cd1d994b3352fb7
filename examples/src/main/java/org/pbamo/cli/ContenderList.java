package org.pbamo.cli;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pbamo.sat4j.compare.Contender;

/** Reads the value of {@code --solvers}. Quotes keep spaces and commas within one word. */
final class ContenderList {
  private static final Pattern ENTRY = Pattern.compile("(?:[^,'\"]++|'[^']*+'|\"[^\"]*+\")++");
  private static final Pattern WORD = Pattern.compile("(?:[^\\s'\"]++|'[^']*+'|\"[^\"]*+\")++");
  private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"");
  private static final Pattern NAMED = Pattern.compile("(?s)([^\\s=/'\"]+)=(.*)");

  private ContenderList() {}

  static List<Contender> parse(String list) {
    if (QUOTED.matcher(list).replaceAll("").matches("(?s).*['\"].*")) {
      throw new IllegalArgumentException("a quote in --solvers is not closed");
    }
    return ENTRY.matcher(list).results().map(entry -> contender(entry.group().strip())).toList();
  }

  private static Contender contender(String entry) {
    Matcher named = NAMED.matcher(entry);
    if (named.matches()) {
      return Contender.command(named.group(1), words(named.group(2)));
    }
    return words(entry).size() > 1
        ? Contender.command(entry, words(entry))
        : Contender.named(entry);
  }

  private static List<String> words(String command) {
    return WORD.matcher(command)
        .results()
        .map(word -> QUOTED.matcher(word.group()).replaceAll("$1$2"))
        .toList();
  }
}
