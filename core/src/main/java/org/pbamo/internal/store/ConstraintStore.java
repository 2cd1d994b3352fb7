package org.pbamo.internal.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.pbamo.internal.integers.DigitTable;
import org.pbamo.internal.integers.IntegerEncoding;

/** Holds each constraint once, as it was stated, in the order of their addition. */
public final class ConstraintStore {
  /** Removed handles linger until they are half of the list, but never at its end. */
  private final List<Handle> handles = new ArrayList<>();

  private int lingering;
  private long number;

  private final DigitTable digits;

  public ConstraintStore() {
    this(new DigitTable());
  }

  /** For a copy of some constraints, which are over the same wide integers. */
  public ConstraintStore(DigitTable digits) {
    this.digits = digits;
  }

  public DigitTable digits() {
    return digits;
  }

  /** Takes note of an integer whose literals its constraints may have. */
  public void addInteger(IntegerEncoding integer) {

    int[] bits = integer.bits();
    if (bits != null) {
      digits.declare(bits);
    }
  }

  public Version version() {
    return new Version(number, size());
  }

  public int size() {
    return handles.size() - lingering;
  }

  /** Takes a handle that has never been in a store. */
  public void add(Handle handle) {
    handle.store = this;
    handle.number = ++number;
    handles.add(handle);
  }

  /** Replaces a constraint by one that implies it. That is a gain and no loss. */
  public void tighten(Handle handle, StoredConstraint tighter) {
    handle.constraint = tighter;
    number++;
  }

  /**
   * Counts as a gain a constraint that the solver has got in another way, and that is not stored.
   */
  public void noteUnstoredConstraint() {
    number++;
  }

  /** Removes a constraint that it {@link #holds}. */
  public void remove(Handle handle) {
    handle.store = null;
    lingering++;
    while (!handles.isEmpty() && !holds(handles.get(handles.size() - 1))) {
      handles.remove(handles.size() - 1);
      lingering--;
    }
    if (2 * lingering > handles.size()) {
      handles.removeIf(each -> !holds(each));
      lingering = 0;
    }
  }

  public boolean holds(Handle handle) {
    return equals(handle.store);
  }

  /** Whether a constraint that it holds is the last that was added. */
  public boolean isLatest(Handle handle) {
    return handles.get(handles.size() - 1).equals(handle);
  }

  /** The constraints that were added after the version with this number, and are still here. */
  public List<Handle> addedAfter(long versionNumber) {
    return addedBetween(versionNumber, number);
  }

  /** Those of them that a later version has, by its number. */
  public List<Handle> addedBetween(long earlier, long last) {
    List<Handle> later =
        new ArrayList<>(handles.subList(firstAfter(earlier), firstAfter(Math.max(earlier, last))));
    if (lingering > 0) {
      later.removeIf(handle -> !holds(handle));
    }
    return later;
  }

  /** Whether a model of an earlier version may break a constraint now. */
  public boolean hasGainedSince(Version earlier) {
    return number != earlier.number();
  }

  /** Whether a constraint of an earlier version has been removed. */
  public boolean hasLostAnyOf(Version earlier) {
    int later =
        lingering == 0
            ? handles.size() - firstAfter(earlier.number())
            : addedAfter(earlier.number()).size();
    return size() - later != earlier.size();
  }

  /** A constraint that does not hold where a model makes these literals true. */
  public Optional<StoredConstraint> brokenBy(IntPredicate model) {
    for (Handle handle : handles) {
      if (holds(handle) && !handle.constraint.holdsIn(model)) {
        return Optional.of(handle.constraint);
      }
    }
    return Optional.empty();
  }

  /** The place of the first handle with a higher number. The numbers rise along the list. */
  private int firstAfter(long versionNumber) {
    int low = 0;
    int high = handles.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (handles.get(middle).number > versionNumber) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
