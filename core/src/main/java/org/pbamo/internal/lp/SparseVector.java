package org.pbamo.internal.lp;

import java.util.Arrays;

/**
 * A dense array with a bit mark on each entry that may be nonzero. The marked entries can be
 * visited in order while more are added, as a triangular solve needs, and zeros cost little time.
 */
final class SparseVector {
  static final double NEGLIGIBLE = 1e-12;

  /** With more marks in a word, it is faster to clear all of the word's entries. */
  private static final int MANY_MARKS = 8;

  private static final double[] ZEROS = new double[Long.SIZE];

  double[] values = new double[0];
  long[] marks = new long[0];
  private int size;

  /** Sets the dimension. Entries below the new dimension keep their values. */
  void resize(int newSize) {
    size = newSize;
    if (size >= values.length) {
      marks = Arrays.copyOf(marks, (size + size / 4) / Long.SIZE + 1);
      values = Arrays.copyOf(values, marks.length * Long.SIZE);
    }
  }

  void add(int index, double value) {
    values[index] += value;
    marks[index >>> 6] |= 1L << index;
  }

  /** Whether it is cheaper to add this many entries unmarked and then call {@link #markAll}. */
  boolean prefersDenseUpdate(int additions) {
    return additions > 8 + size / 8;
  }

  void markAll() {
    Arrays.fill(marks, 0, size / Long.SIZE, -1);
    marks[size / Long.SIZE] |= (1L << size) - 1;
  }

  /** After unmarked writes: marks just the entries that matter, and zeroes the others. */
  void markNonzeros() {
    for (int index = 0; index < size; index++) {
      // By the sign bit, since a branch here would often be mispredicted.
      long mask = Double.doubleToRawLongBits(NEGLIGIBLE - Math.abs(values[index])) >> 63;
      marks[index >>> 6] |= mask & 1L << index;
      values[index] = Double.longBitsToDouble(Double.doubleToRawLongBits(values[index]) & mask);
    }
  }

  int markedCount() {
    int count = 0;
    for (long word : marks) {
      count += Long.bitCount(word);
    }
    return count;
  }

  /** The first marked index at or after {@code from}, or −1. */
  int next(int from) {
    int word = from >>> 6;
    long bits = word < marks.length ? marks[word] & (-1L << from) : 0;
    while (bits == 0) {
      if (++word >= marks.length) {
        return -1;
      }
      bits = marks[word];
    }
    return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
  }

  /** The last marked index at or before {@code from}, or −1. */
  int previous(int from) {
    int word = from >> 6;
    long bits = word >= 0 ? marks[word] & (-1L >>> ~from) : 0;
    while (bits == 0) {
      if (--word < 0) {
        return -1;
      }
      bits = marks[word];
    }
    return word * Long.SIZE + Long.SIZE - 1 - Long.numberOfLeadingZeros(bits);
  }

  void remove(int index) {
    values[index] = 0;
    marks[index >>> 6] &= ~(1L << index);
  }

  /** Adds each marked entry i to {@code target} at {@code indices[i]}, and returns their number. */
  int addTo(SparseVector target, int[] indices) {
    int count = 0;
    for (int index = next(0); index >= 0; index = next(index + 1)) {
      target.add(indices[index], values[index]);
      count++;
    }
    return count;
  }

  double dot(double[] dense) {
    double sum = 0;
    for (int index = next(0); index >= 0; index = next(index + 1)) {
      sum += values[index] * dense[index];
    }
    return sum;
  }

  double squaredNorm() {
    double sum = 0;
    for (int index = next(0); index >= 0; index = next(index + 1)) {
      sum += values[index] * values[index];
    }
    return sum;
  }

  void clear() {
    for (int word = 0; word < marks.length; word++) {
      if (Long.bitCount(marks[word]) > MANY_MARKS) {
        System.arraycopy(ZEROS, 0, values, word * Long.SIZE, Long.SIZE);
      } else {
        for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
          values[word * Long.SIZE + Long.numberOfTrailingZeros(bits)] = 0;
        }
      }
      marks[word] = 0;
    }
  }
}
