package org.pbamo.internal.shared;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * How a search goes about its work. None of it changes an optimum.
 *
 * @param firstSlice the work of each subsolver's first time slice
 * @param threads their number, the calling one included
 * @param seed of all that is random
 */
public record Parameters(
    Kind kind, Set<Feature> features, long firstSlice, int threads, long seed) {
  public static final long USUAL_FIRST_SLICE = 10_000_000;

  /** What a conflict counts for, where a caller's limit is in conflicts. */
  public static final long WORK_PER_CONFLICT = 50_000;

  /** The API's kinds of search. */
  public enum Kind {
    ALTERNATING,
    LINEAR,
    BINARY
  }

  /** The API's mechanisms, each of which can be switched off. */
  public enum Feature {
    BEST_PHASES,
    CORES,
    BRANCHING,
    LOCAL_SEARCH,
    FLAT_CLAUSES,
    LAZY_ENCODING,
    NEIGHBOURHOODS,
    SYMMETRY,
    PRESOLVE
  }

  /** With every feature. */
  public Parameters(Kind kind, long firstSlice, int threads) {
    this(kind, EnumSet.allOf(Feature.class), firstSlice, threads, 0);
  }

  /** As many of these threads as the machine has cores for. */
  public static int threadsUpTo(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("a search needs at least one thread, not " + count);
    }
    return Math.min(count, Runtime.getRuntime().availableProcessors());
  }

  public boolean has(Feature feature) {
    return features.contains(feature);
  }

  /** For a search on one thread, with those of its features that are among these. */
  public Parameters restrictedTo(Set<Feature> allowed) {
    return new Parameters(
        kind,
        features.stream().filter(allowed::contains).collect(Collectors.toSet()),
        firstSlice,
        1,
        seed);
  }
}
