package org.pbamo;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pbamo.cnf.ClauseSink;

/** A sink that keeps its clauses, and answers questions about them. */
public final class Clauses implements ClauseSink {
  public final List<int[]> list = new ArrayList<>();
  private final List<int[]> units = new ArrayList<>();
  private final List<List<int[]>> occurrences = new ArrayList<>();
  private int variables;

  public Clauses(int variables) {
    occurrences.addAll(List.of(List.of(), List.of()));
    IntStream.range(0, variables).forEach(any -> newVariable());
  }

  @Override
  public int newVariable() {
    occurrences.addAll(List.of(new ArrayList<>(), new ArrayList<>()));
    return ++variables;
  }

  @Override
  public void addClause(int... literals) {
    for (int literal : literals) {
      assertTrue(literal != 0 && Math.abs(literal) <= variables, "unknown literal");
      occurrences.get(TinySolver.slot(literal)).add(literals);
    }
    if (Arrays.stream(literals).allMatch(literal -> literal == literals[0])) {
      units.add(literals);
    }
    list.add(literals);
  }

  /** Each variable's value as 1, −1 or 0 after propagating these literals; null on a conflict. */
  public int[] propagate(int... literals) {
    return assuming(literals).propagated();
  }

  public boolean allows(int... literals) {
    return assuming(literals).isSatisfiable();
  }

  /** The literals of the first variables, true where the bits are set. */
  public static int[] literals(int bits, int variables, int... more) {
    return IntStream.concat(
            IntStream.rangeClosed(1, variables).map(v -> model(bits).test(v) ? v : -v),
            IntStream.of(more))
        .toArray();
  }

  public static IntPredicate model(int bits) {
    return variable -> (bits >> (variable - 1) & 1) == 1;
  }

  public String text() {
    return list.stream().map(Arrays::toString).collect(Collectors.joining());
  }

  private TinySolver assuming(int[] literals) {
    TinySolver solver = new TinySolver(variables, occurrences);
    units.forEach(solver::assume);
    Arrays.stream(literals).forEach(solver::assume);
    return solver;
  }
}
