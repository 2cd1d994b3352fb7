package org.pbamo.internal.formula;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets one call of the user's run at a time. A listener, a decorator or a sink that called back in
 * would change the constraints under a search, or under a plan that is half written.
 */
public final class CallGuard {
  private boolean busy;

  /** Runs a call, or throws before it has begun if another is running. */
  <T extends @Nullable Object> T run(Supplier<T> call) {
    if (busy) {
      throw reentered();
    }
    busy = true;
    try {
      return call.get();
    } finally {
      busy = false;
    }
  }

  public boolean isBusy() {
    return busy;
  }

  /** The refusal of a call that comes from within another. */
  public static IllegalStateException reentered() {
    return new IllegalStateException(
        "the constraints and the solver cannot be used from within a call on them, such as from its"
            + " listener. Let the call end, or stop it, and make the change then.");
  }
}
