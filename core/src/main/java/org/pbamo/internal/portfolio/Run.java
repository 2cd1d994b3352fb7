package org.pbamo.internal.portfolio;

import java.util.function.Predicate;
import org.pbamo.internal.shared.Call;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.ProgressListener;

/**
 * One stretch of a search, which may take several.
 *
 * @param start values for some of the caller's variables, to be tried first
 * @param enough whether to pause, although the gap is open
 */
@SuppressWarnings("ArrayRecordComponent") // Runs are never compared.
public record Run(
    Call call, ProgressListener progress, int[] start, Predicate<ObjectiveBounds> enough) {
  /** Until the gap is closed, with no start and nobody listening. */
  public static Run plain(Call call) {
    return new Run(call, ProgressListener.NONE, new int[0], bounds -> false);
  }

  /** This run, with one more reason to pause. */
  Run orUntil(Predicate<ObjectiveBounds> reason) {
    return new Run(call, progress, start, enough.or(reason));
  }

  boolean goesOn(ObjectiveBounds bounds) {
    return !bounds.isClosed() && !enough.test(bounds);
  }
}
