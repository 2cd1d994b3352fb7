package org.pbamo.internal.collect;

/**
 * Refuses what cannot fit the JVM's heap. It goes by the heap's size and by estimates, never by
 * what is free just now, so that the same input gets the same answer in every run.
 */
public final class Heap {
  private static final long MEGABYTE = 1 << 20;

  /** A collector needs some of the heap to work in. */
  private static final long USABLE = Runtime.getRuntime().maxMemory() / 10 * 9;

  private Heap() {}

  /** The bytes that are left beside so many. */
  public static long roomBeside(long bytes) {
    return Math.max(0, USABLE - bytes);
  }

  /** Throws unless what is indexed by variables, up to this one, fits in so many bytes. */
  public static void requireRoomForVariable(int variable, long bytes) {
    if (bytes > USABLE) {
      throw refusal(
          "variables up to " + variable, bytes, "number the variables from 1 without gaps");
    }
  }

  /** Throws unless the literals for so many values of an integer fit in so many bytes. */
  public static void requireRoomForValues(long values, long bytes) {
    if (bytes > USABLE) {
      throw refusal(
          "the literals of an integer of " + values + " values", bytes, "narrow its range");
    }
  }

  /** For a message, as in "a heap of 256 MB". */
  public static String describe() {
    return "a heap of " + Runtime.getRuntime().maxMemory() / MEGABYTE + " MB";
  }

  private static IllegalArgumentException refusal(String what, long bytes, String cure) {
    return new IllegalArgumentException(
        what
            + " need about "
            + bytes / MEGABYTE
            + " MB, too much for "
            + describe()
            + "; "
            + cure
            + ", or give the JVM a higher -Xmx");
  }
}
