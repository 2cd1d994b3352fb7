package org.pbamo.internal.lp;

import java.util.Arrays;

/** A sparse row or column, as an unordered list of entries that can grow and shrink. */
final class SparseLine {
  int[] indices = new int[4];
  double[] values = new double[4];
  int size;

  void add(int index, double value) {
    if (size == indices.length) {
      indices = Arrays.copyOf(indices, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    indices[size] = index;
    values[size++] = value;
  }

  /** The position of an index in {@link #indices}. The index must be present. */
  int find(int index) {
    int at = 0;
    while (indices[at] != index) {
      at++;
    }
    return at;
  }

  /** Removes the entry with this index, which must be present, and returns its value. */
  double remove(int index) {
    int at = find(index);
    double value = values[at];
    indices[at] = indices[--size];
    values[at] = values[size];
    return value;
  }

  double dot(double[] vector) {
    double sum = 0;
    for (int at = 0; at < size; at++) {
      sum += values[at] * vector[indices[at]];
    }
    return sum;
  }

  /** Subtracts a multiple of this line from a dense vector. */
  void subtractFrom(double[] vector, double factor) {
    for (int at = 0; at < size; at++) {
      vector[indices[at]] -= factor * values[at];
    }
  }

  double largest() {
    double largest = 0;
    for (int at = 0; at < size; at++) {
      double magnitude = Math.abs(values[at]);
      largest = magnitude > largest ? magnitude : largest;
    }
    return largest;
  }

  /** Gives the entries new indices, and drops those whose new index is negative. */
  void renumber(int[] newIndices) {
    int kept = 0;
    for (int at = 0; at < size; at++) {
      indices[kept] = newIndices[indices[at]];
      values[kept] = values[at];
      kept += indices[kept] < 0 ? 0 : 1;
    }
    size = kept;
  }
}
