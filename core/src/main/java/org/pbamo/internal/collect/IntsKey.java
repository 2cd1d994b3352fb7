package org.pbamo.internal.collect;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An array of {@code int}s that nobody changes, as the key of a map. */
public final class IntsKey {
  private final int[] items;

  public IntsKey(int[] items) {
    this.items = items;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IntsKey that && Arrays.equals(items, that.items);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (int item : items) {
      // Arrays.hashCode's factor 31 makes pairs of nearby variables collide in droves.
      hash = (hash + item) * 0x9E3779B1;
    }
    return hash;
  }
}
