package org.pbamo.sat4j.internal.dropin;

/**
 * The work for which the native tier goes first on a new query. Once the search tier is in use,
 * that is an eighth of the search tier's work on the previous query. It is reset after the search
 * tier has used eight full budgets.
 */
final class NativeBudget {
  private static final int SEARCH_PER_NATIVE = 8;

  private static final int LESS_WITH_PBAMO = 50;

  private final long usual;
  private long full;
  private long last;
  private long searchWorkAtLast;
  private long searchWorkAtFull;

  NativeBudget(long usual) {
    this.usual = usual;
    full = usual;
    last = usual;
  }

  /**
   * A caller who states a model through a {@code PbAmo} has asked for our search, and gets it
   * sooner.
   */
  void favourSearch() {
    full = usual / LESS_WITH_PBAMO;
    last = Math.min(last, full);
  }

  /**
   * For the next query.
   *
   * @param searchWork all that the present search tier has done
   */
  long next(long searchWork) {
    long needed = searchWork - searchWorkAtLast;
    if (needed < 0 || searchWork - searchWorkAtFull > SEARCH_PER_NATIVE * full) {
      last = full;
      searchWorkAtFull = searchWork;
    } else {
      last = Math.min(full, needed == 0 ? 2 * last + 1 : needed / SEARCH_PER_NATIVE);
    }
    searchWorkAtLast = searchWork;
    return last;
  }
}
