package org.pbamo.sat4j.internal.search;

import java.util.function.Predicate;

/**
 * What belongs to one stretch of a search, which may take several.
 *
 * @param start values for some of the caller's variables, to be tried first
 * @param enough whether to pause, although the gap is open
 */
@SuppressWarnings("ArrayRecordComponent") // Runs are never compared.
public record Run(Call call, Progress progress, int[] start, Predicate<ObjectiveBounds> enough) {
  /** Until the gap is closed, with no start and nobody listening. */
  static Run plain(Call call) {
    return new Run(call, Progress.UNHEARD, new int[0], bounds -> false);
  }
}
