package org.pbamo.examples;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads PSPLIB's multi-mode format: labelled sections between rows of stars. */
final class ProjectFile {
  /** The model has variables for every period. */
  private static final int LONGEST_DURATION = 1000;

  private final Lines lines;
  private final int jobCount;
  private final int renewable;
  private final int totals;

  private ProjectFile(Path file) throws IOException {
    lines = new Lines(file);
    jobCount = count("jobs", 1, 10_000);
    renewable = count("- renewable", 0, 100);
    totals = count("- nonrenewable", 0, 100);
    count("- doubly constrained", 0, 0);
  }

  static MultiMode read(Path file) throws IOException {
    return new ProjectFile(file).project();
  }

  private MultiMode project() throws IOException {
    lines.find("PRECEDENCE RELATIONS");
    lines.find("jobnr");
    List<List<Integer>> precedences = new ArrayList<>();
    while (precedences.size() < jobCount) {
      precedences.add(precedence(precedences.size() + 1));
    }
    endOfSection();
    lines.find("REQUESTS/DURATIONS");
    lines.find("---");
    List<MultiMode.Job> jobs = new ArrayList<>();
    for (List<Integer> row : precedences) {
      List<MultiMode.Mode> modes = new ArrayList<>();
      while (modes.size() < row.get(1)) {
        modes.add(mode(row.get(0), modes.size() + 1));
      }
      jobs.add(new MultiMode.Job(modes, row.stream().skip(3).map(next -> next - 1).toList()));
    }
    endOfSection();
    lines.find("RESOURCEAVAILABILITIES");
    lines.words("the names of the resources");
    List<Integer> supply = lines.numbers(renewable + totals, "the resources available");
    endOfSection();
    return new MultiMode(
        jobs, supply.subList(0, renewable), supply.subList(renewable, supply.size()));
  }

  private int count(String label, int least, int most) throws IOException {
    List<String> words = lines.find(label);
    Matcher value =
        Pattern.compile(": ?([0-9]{1,9})( [A-Za-z])?$").matcher(String.join(" ", words));
    int count = value.find() ? Integer.parseInt(value.group(1)) : -1;
    if (count < least || count > most) {
      throw lines.unexpected(words, "a count from " + least + " to " + most + " after the colon");
    }
    return count;
  }

  /** The job, its number of modes, its number of successors, and those. */
  private List<Integer> precedence(int job) throws IOException {
    String expected = "job " + job + " with its counts of modes and successors, and then those";
    List<Integer> row = lines.numbers(lines.words(expected));
    if (row.size() < 3 || row.get(0) != job || row.get(1) < 1 || row.get(2) != row.size() - 3) {
      throw lines.unexpected(row, expected);
    }
    if (row.stream().skip(3).anyMatch(next -> next <= job || next > jobCount)
        || (job < jobCount && row.size() == 3)) {
      throw lines.unexpected(row, "at least one successor, each a later job");
    }
    return row;
  }

  /** Only a job's first mode starts with the job's number. */
  private MultiMode.Mode mode(int job, int mode) throws IOException {
    String expected = "mode " + mode + " of job " + job;
    List<Integer> heading = mode == 1 ? List.of(job, mode) : List.of(mode);
    List<Integer> row = lines.numbers(heading.size() + 1 + renewable + totals, expected);
    int duration = row.get(heading.size());
    int longest = job == jobCount ? 0 : LONGEST_DURATION;
    if (!row.subList(0, heading.size()).equals(heading) || duration > longest) {
      throw lines.unexpected(row, expected + ", lasting at most " + longest);
    }
    List<Integer> uses = row.subList(heading.size() + 1, row.size());
    return new MultiMode.Mode(
        duration, uses.subList(0, renewable), uses.subList(renewable, uses.size()));
  }

  private void endOfSection() throws IOException {
    List<String> words = lines.words("a row of stars");
    if (!words.get(0).startsWith("*")) {
      throw lines.unexpected(words, "a row of stars");
    }
  }
}
