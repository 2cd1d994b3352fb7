package org.pbamo.examples;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads NSPLib's format: the numbers of nurses, days and shifts; a line of cover for each day; and
 * a line of costs for each nurse, day by day.
 */
final class NurseFile {
  private NurseFile() {}

  static Nurses read(Path file) throws IOException {
    Lines lines = new Lines(file);
    List<Integer> sizes = lines.sizes(3, "the numbers of nurses, days and shifts");
    int days = sizes.get(1);
    int shifts = sizes.get(2);
    List<List<Integer>> cover = new ArrayList<>();
    while (cover.size() < days) {
      cover.add(lines.numbers(shifts, "the cover of day " + (cover.size() + 1)));
    }
    List<List<List<Integer>>> dislike = new ArrayList<>();
    while (dislike.size() < sizes.get(0)) {
      List<Integer> costs =
          lines.numbers(days * shifts, "the costs of nurse " + (dislike.size() + 1));
      dislike.add(
          IntStream.range(0, days)
              .mapToObj(day -> costs.subList(day * shifts, (day + 1) * shifts))
              .toList());
    }
    if (lines.hasMore()) {
      throw lines.unexpected(
          lines.words("more"), "the end of the file after " + dislike.size() + " nurses");
    }
    return new Nurses(cover, dislike);
  }
}
