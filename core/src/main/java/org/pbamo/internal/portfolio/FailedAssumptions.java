package org.pbamo.internal.portfolio;

import java.util.Arrays;
import java.util.function.Function;
import org.pbamo.internal.shared.ObjectiveBounds;

/**
 * Makes a set of failed assumptions minimal by deletion. Each refutation also drops whatever it did
 * not need (clause-set refinement; Marques-Silva and Lynce, 2011).
 */
public final class FailedAssumptions {
  private FailedAssumptions() {}

  /**
   * Narrows those of a refuted search, by searches for any model under some assumptions, until one
   * of these is stopped.
   */
  public static void minimize(ObjectiveBounds refuted, Function<int[], ObjectiveBounds> solve) {

    int[] failed = refuted.failedAssumptions();
    for (int spare : refuted.failedAssumptions()) {
      int[] rest = Arrays.stream(failed).filter(literal -> literal != spare).toArray();
      if (rest.length < failed.length) {
        ObjectiveBounds trial = solve.apply(rest);
        if (!trial.isClosed()) {
          refuted.narrowFailedAssumptions(failed, false);
          return;
        }
        failed = trial.isRefuted() ? trial.failedAssumptions() : failed;
      }
    }
    refuted.narrowFailedAssumptions(failed, true);
  }
}
