package org.pbamo.internal.integers;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;
import org.pbamo.internal.collect.Heap;

/**
 * The literals of one integer variable, by the ranks of its values (Tamura et al., 2009). Each is
 * made when it is first asked for, and tied to its neighbours among those made so far. So the
 * literals for {@code ≥} are always a chain, and all literals are defined in both directions.
 */
public final class OrderEncoding {
  // What a literal takes with its clause, and what a solver adds to that.
  private static final long BYTES_PER_RUNG = 200;
  private static final long BYTES_IN_SOLVER = 400;

  private final Domain domain;
  private final long bytesPerRung;
  private final IntegerSink sink;
  private final BiConsumer<Long, Integer> onRung;
  private final NavigableMap<Long, Integer> rungs = new TreeMap<>();
  private final Map<Long, Integer> equalities = new LinkedHashMap<>();
  private int truth;

  /** Writes nothing yet. The listener is told the rank and the literal of each new rung. */
  OrderEncoding(Domain domain, IntegerSink sink, BiConsumer<Long, Integer> onRung) {
    bytesPerRung = BYTES_PER_RUNG + (sink.isSolver() ? BYTES_IN_SOLVER : 0);
    this.domain = domain;
    this.sink = sink;
    this.onRung = onRung;
  }

  /** The results of {@link #from} so far, by rising rank. */
  public Map<Long, Integer> rungs() {
    return Collections.unmodifiableMap(rungs);
  }

  /** The literal for this rank or a higher one, from 0 to the domain's size. */
  public int from(long rank) {
    if (rank == 0 || rank == domain.size()) {
      return rank == 0 ? truth() : -truth();
    }
    Integer known = rungs.get(rank);
    if (known != null) {
      return known;
    }
    int rung = sink.newVariable();
    Map.Entry<Long, Integer> below = rungs.lowerEntry(rank);
    if (below != null) {
      sink.addClause(-rung, below.getValue());
    }
    Map.Entry<Long, Integer> above = rungs.higherEntry(rank);
    if (above != null) {
      sink.addClause(-above.getValue(), rung);
    }
    onRung.accept(rank, rung);
    rungs.put(rank, rung);
    return rung;
  }

  /** The results of {@link #from} for all ranks but the lowest. */
  public int[] allRungs() {
    Heap.requireRoomForValues(domain.size(), bytesPerRung * domain.size());
    return LongStream.range(1, domain.size()).mapToInt(this::from).toArray();
  }

  /** The literal for just this rank. */
  public int at(long rank) {
    if (domain.size() <= 2) {
      return rank == 0 ? -from(1) : from(1);
    }
    Integer known = equalities.get(rank);
    if (known != null) {
      return known;
    }
    int equality =
        rank == 0
            ? -from(1)
            : rank == domain.size() - 1 ? from(rank) : both(from(rank), -from(rank + 1));
    equalities.put(rank, equality);
    sink.noteEqualities(this);
    return equality;
  }

  /** A literal that is true in every model. */
  public int truth() {
    if (truth == 0) {
      int variable = sink.newVariable();
      sink.addClause(variable);
      truth = variable;
    }
    return truth;
  }

  /** The result of {@link #truth}, if that has been asked for. */
  public OptionalInt madeTruth() {
    return truth == 0 ? OptionalInt.empty() : OptionalInt.of(truth);
  }

  /** The results of {@link #at} so far, which are a group of distinct variables. */
  public int[] equalities() {
    return equalities.values().stream().mapToInt(Integer::intValue).toArray();
  }

  /** Whether one of the {@link #equalities} is always true. */
  public boolean hasEveryEquality() {
    return equalities.size() == domain.size();
  }

  /**
   * The least rank that a model's true rungs allow. A rung that is younger than the model reads as
   * false, and so changes nothing.
   */
  public long rankIn(IntPredicate model) {
    return rungs.descendingMap().entrySet().stream()
        .filter(rung -> model.test(rung.getValue()))
        .findFirst()
        .map(Map.Entry::getKey)
        .orElse(0L);
  }

  void copyLiteralsOf(OrderEncoding other) {
    rungs.putAll(other.rungs);
    equalities.putAll(other.equalities);
    truth = other.truth;
  }

  private int both(int first, int second) {
    int gate = sink.newVariable();
    sink.addClause(-gate, first);
    sink.addClause(-gate, second);
    sink.addClause(gate, -first, -second);
    return gate;
  }
}
