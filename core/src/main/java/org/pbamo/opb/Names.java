package org.pbamo.opb;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.pbamo.internal.collect.IntList;
import org.pbamo.model.Problem;

/**
 * A file's variables and products. They get provisional numbers as they occur, and their lasting
 * ones once it is known whether the names are {@code x1}, {@code x2} and so on.
 */
final class Names {
  /** Numbering by name may leave this many variables unused, and four for each that is used. */
  private static final long GAPS_ALLOWED = 100_000;

  private final Map<String, Integer> variables = new LinkedHashMap<>();
  private final Map<List<Integer>, Integer> products = new LinkedHashMap<>();
  private long highestIndex;
  private boolean allIndexed = true;

  int size() {
    return variables.size() + products.size();
  }

  boolean has(String name) {
    return variables.containsKey(name);
  }

  int variable(String name) {
    Integer known = variables.get(name);
    if (known != null) {
      return known;
    }
    long index = indexIn(name);
    allIndexed &= index > 0;
    highestIndex = Math.max(highestIndex, index);
    variables.put(name, size() + 1);
    return size();
  }

  int product(IntList factors) {
    List<Integer> distinct = Arrays.stream(factors.toArray()).sorted().distinct().boxed().toList();
    return products.computeIfAbsent(distinct, unused -> size() + 1);
  }

  /** The number of variables, as a header would count them. */
  long count() {
    return isNumberedByName() ? highestIndex : variables.size();
  }

  /** Declares everything, and returns the map from provisional literals to lasting ones. */
  IntUnaryOperator declareIn(Problem.Builder problem, long statedCount) {
    int[] lasting = new int[size() + 1];
    IntUnaryOperator renumber = literal -> literal > 0 ? lasting[literal] : -lasting[-literal];
    if (isNumberedByName()) {
      problem.newVariables((int) Math.max(highestIndex, isDense(statedCount) ? statedCount : 0));
      variables.forEach((name, number) -> lasting[number] = (int) indexIn(name));
    } else {
      variables.forEach((name, number) -> lasting[number] = problem.newVariable(name));
    }
    products.forEach(
        (factors, number) ->
            lasting[number] =
                problem.newProduct(factors.stream().mapToInt(renumber::applyAsInt).toArray()));
    return renumber;
  }

  private boolean isNumberedByName() {
    return allIndexed && isDense(highestIndex);
  }

  private boolean isDense(long count) {
    return isDense(count, variables.size());
  }

  /** Whether so many variables may be declared when so many are used. */
  static boolean isDense(long count, long used) {
    return count <= GAPS_ALLOWED + 5 * used;
  }

  /** I if the name is xI without leading zeros, else 0. */
  private static long indexIn(String name) {
    if (name.length() < 2 || name.length() > 10 || name.charAt(0) != 'x' || name.charAt(1) == '0') {
      return 0;
    }
    long index = 0;
    for (int at = 1; at < name.length(); at++) {
      int digit = name.charAt(at) - '0';
      if (digit < 0 || digit > 9) {
        return 0;
      }
      index = 10 * index + digit;
    }
    return index;
  }
}
