package org.pbamo.internal.shared;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.rows.Row;

/** The latest models, whatever they were found for. One that still holds starts a later search. */
final class ModelPool {
  private static final int CAPACITY = 64;

  /** Newest first. */
  private final Deque<Solution> models = new ArrayDeque<>();

  private @Nullable Solution latest;

  void add(Solution model) {
    latest = model;
    models.addFirst(model);
    if (models.size() > CAPACITY) {
      models.removeLast();
    }
  }

  /** It may no longer hold. */
  @Nullable Solution latest() {
    return latest;
  }

  /**
   * Takes out the cheapest model that is wanted and breaks no known row. It still has to be
   * checked.
   *
   * @param rows asked only if there is a candidate
   * @param rowsStay whether no row is expected to be removed, so that a model which breaks one can
   *     go too
   */
  Optional<Solution> takeCheapest(
      Predicate<Solution> wanted,
      Function<Solution, BigInteger> cost,
      Supplier<List<Row>> rows,
      boolean rowsStay) {
    record Candidate(Solution model, BigInteger cost) {}
    List<Candidate> candidates =
        models.stream()
            .filter(wanted)
            .map(model -> new Candidate(model, cost.apply(model)))
            .sorted(Comparator.comparing(Candidate::cost))
            .toList();
    for (Candidate candidate : candidates) {
      boolean holds = satisfies(candidate.model(), rows.get());
      if (holds || rowsStay) {
        models.remove(candidate.model());
      }
      if (holds) {
        return Optional.of(candidate.model());
      }
    }
    return Optional.empty();
  }

  /** From the end, since the rows that came after a model are those that it can break. */
  private static boolean satisfies(Solution model, List<Row> rows) {
    int row = rows.size() - 1;
    while (row >= 0 && rows.get(row).holdsIn(model)) {
      row--;
    }
    return row < 0;
  }
}
