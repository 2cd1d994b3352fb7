package org.pbamo.internal.local;

import org.pbamo.internal.collect.IntList;

/**
 * A copy of each column's value, which starts at 0. An update copies only what has changed, since a
 * descent finds a better solution every few moves.
 */
final class SavedValues {
  private final long[] copies;
  private final boolean[] hasChanged;
  private final IntList changed = new IntList();

  SavedValues(int columns) {
    copies = new long[columns];
    hasChanged = new boolean[columns];
  }

  long valueOf(int column) {
    return copies[column];
  }

  void noteChange(int column) {
    if (!hasChanged[column]) {
      hasChanged[column] = true;
      changed.add(column);
    }
  }

  /** Takes the present values, which are by code, and returns how many it had to copy. */
  int update(long[] values) {
    int count = changed.size();
    while (!changed.isEmpty()) {
      int column = changed.removeLast();
      copies[column] = values[2 * column];
      hasChanged[column] = false;
    }
    return count;
  }
}
