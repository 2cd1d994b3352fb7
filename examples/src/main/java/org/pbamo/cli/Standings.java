package org.pbamo.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.pbamo.sat4j.compare.Outcome;
import org.pbamo.sat4j.compare.Report;
import org.pbamo.sat4j.compare.Verdict;

/** The reports of a comparison, summed up by family: the folder that a file is in. */
final class Standings {
  record Entry(Path file, Report report) {}

  private final Duration timeLimit;
  private final List<Entry> entries = new ArrayList<>();

  Standings(Duration timeLimit) {
    this.timeLimit = timeLimit;
  }

  static String familyOf(Path file) {
    Path folder = file.toAbsolutePath().normalize().getParent();
    return String.valueOf(
        folder == null || folder.getFileName() == null ? folder : folder.getFileName());
  }

  static double seconds(Duration time) {
    return time.toMillis() / 1000.0;
  }

  void add(Path file, Report report) {
    entries.add(new Entry(file, report));
  }

  List<Entry> entries() {
    return entries;
  }

  Duration timeLimit() {
    return timeLimit;
  }

  boolean hasDisagreement() {
    return entries.stream().anyMatch(entry -> !entry.report().disagreements().isEmpty());
  }

  void print(PrintWriter out) {
    Map<String, List<Entry>> families =
        entries.stream()
            .collect(
                Collectors.groupingBy(
                    entry -> familyOf(entry.file()), TreeMap::new, Collectors.toList()));
    families.forEach((family, members) -> printTable(family, members, out));
    if (families.size() > 1) {
      printTable("all", entries, out);
    }
    for (Entry entry : entries) {
      for (String sentence : entry.report().disagreements()) {
        out.println(Console.printable("DISAGREEMENT on " + entry.file() + ": " + sentence));
      }
    }
  }

  private void printTable(String title, List<Entry> members, PrintWriter out) {
    List<Outcome> first = members.get(0).report().outcomes();
    int width =
        first.stream().mapToInt(outcome -> outcome.contender().length()).reduce(6, Math::max);
    String format = "  %-" + width + "s %7s %9s %11s %7s %12s%n";
    out.printf(
        "%s (%d %s)%n",
        Console.printable(title), members.size(), members.size() == 1 ? "file" : "files");
    out.printf(format, "solver", "solved", "PAR-2 s", "best value", "failed", "clauses");
    for (int contender = 0; contender < first.size(); contender++) {
      int solved = 0;
      int best = 0;
      int failed = 0;
      double penalised = 0;
      long clauses = -1;
      for (Entry member : members) {
        Outcome outcome = member.report().outcomes().get(contender);
        solved += outcome.isSolved() ? 1 : 0;
        best +=
            outcome.value().isPresent() && outcome.value().equals(member.report().bestValue())
                ? 1
                : 0;
        failed += outcome.verdict() == Verdict.FAILED || outcome.verdict() == Verdict.WRONG ? 1 : 0;
        penalised += outcome.isSolved() ? seconds(outcome.time()) : 2 * seconds(timeLimit);
        clauses =
            outcome.clauses().isPresent()
                ? Math.max(0, clauses) + outcome.clauses().getAsLong()
                : clauses;
      }
      out.printf(
          format,
          Console.printable(first.get(contender).contender()),
          solved,
          String.format(Locale.ROOT, "%.1f", penalised),
          best,
          failed,
          clauses < 0 ? "-" : clauses);
    }
    out.println();
  }
}
