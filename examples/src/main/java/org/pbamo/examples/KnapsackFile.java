package org.pbamo.examples;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads Khan's knapsack format: the numbers of groups, items and dimensions; the capacities; then
 * for each group its number and a line for each item, with profit and weights. Remarks may follow.
 */
final class KnapsackFile {
  private KnapsackFile() {}

  static Knapsack read(Path file) throws IOException {
    Lines lines = new Lines(file);
    List<Integer> sizes = lines.sizes(3, "the numbers of groups, items and dimensions");
    List<Integer> capacities = lines.numbers(sizes.get(2), "the capacities");
    List<List<Knapsack.Item>> groups = new ArrayList<>();
    while (groups.size() < sizes.get(0)) {
      String heading = "the group number " + (groups.size() + 1);
      List<Integer> number = lines.numbers(1, heading);
      if (number.get(0) != groups.size() + 1) {
        throw lines.unexpected(number, heading);
      }
      List<Knapsack.Item> items = new ArrayList<>();
      while (items.size() < sizes.get(1)) {
        items.add(item(lines, capacities.size()));
      }
      groups.add(items);
    }
    List<String> trailer = lines.hasMore() ? lines.words("a remark") : List.of("none");
    if (Character.isDigit(trailer.get(0).charAt(0))) {
      throw lines.unexpected(trailer, "no more than " + groups.size() + " groups");
    }
    return new Knapsack(groups, capacities);
  }

  private static Knapsack.Item item(Lines lines, int dimensions) throws IOException {
    List<String> words = lines.words(dimensions + 1, "an item's profit and weights");
    if (!words.get(0).matches("[0-9]{1,9}(\\.[0-9]{0,2})?")) {
      throw lines.unexpected(
          words.subList(0, 1), "a profit with at most two decimals, such as 7.25");
    }
    return new Knapsack.Item(
        new BigDecimal(words.get(0)).movePointRight(2).longValueExact(),
        lines.numbers(words.subList(1, words.size())));
  }
}
