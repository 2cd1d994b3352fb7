package org.pbamo.internal.portfolio;

import java.util.Arrays;
import org.pbamo.internal.shared.Call;
import org.pbamo.internal.shared.Objective;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.Settings;

/**
 * Makes a set of failed assumptions minimal by deletion. Each refutation also drops whatever it did
 * not need (clause-set refinement; Marques-Silva and Lynce, 2011).
 */
public final class FailedAssumptions {
  private FailedAssumptions() {}

  /** Narrows those of a refuted search, as far as the call's deadline allows. */
  public static void minimize(
      ObjectiveBounds refuted, Searches searches, Settings settings, Call call) {

    int[] failed = refuted.failedAssumptions();
    for (int spare : refuted.failedAssumptions()) {
      int[] rest = Arrays.stream(failed).filter(literal -> literal != spare).toArray();
      if (rest.length < failed.length) {
        ObjectiveBounds trial =
            searches.minimize(Objective.ANY_MODEL, settings.assuming(rest), Run.plain(call));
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
