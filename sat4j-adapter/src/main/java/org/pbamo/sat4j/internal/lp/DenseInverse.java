package org.pbamo.sat4j.internal.lp;

import java.util.Arrays;
import org.pbamo.internal.clauses.Effort;

/**
 * The inverse of a simplex basis, held as a dense matrix: one line for each position of the basis,
 * one entry for each row. That is simple and, up to a thousand rows or so, fast.
 */
final class DenseInverse {
  static final double NEGLIGIBLE = 1e-11;

  private final Effort effort;
  private double[][] lines = new double[0][];

  /** Squared lengths of the lines, for steepest-edge pricing; 0 if not known. */
  private double[] norms = new double[0];

  private int[] support = new int[0];
  private int size;

  DenseInverse(Effort effort) {
    this.effort = effort;
  }

  double[] line(int position) {
    return lines[position];
  }

  double squaredNorm(int position) {
    if (norms[position] == 0) {
      double[] line = lines[position];
      double even = 0;
      double odd = 0;
      for (int row = 0; row + 1 < size; row += 2) {
        even += line[row] * line[row];
        odd += line[row + 1] * line[row + 1];
      }
      norms[position] = even + odd + (size % 2 == 1 ? line[size - 1] * line[size - 1] : 0);
      effort.spend(size / 2);
    }
    return norms[position];
  }

  /** Multiplies a vector over the rows, which is left all zero, into one over the positions. */
  void multiply(double[] vector, double[] product) {
    int count = collectSupport(vector);
    for (int position = 0; position < size; position++) {
      double[] line = lines[position];
      double sum = 0;
      for (int at = 0; at < count; at++) {
        sum += line[support[at]] * vector[support[at]];
      }
      product[position] = sum;
    }
    Arrays.fill(vector, 0, size, 0);
    effort.spend((long) size * (count + 4));
  }

  /** Puts at a position the variable whose column, multiplied by this inverse, is given. */
  void pivot(int position, double[] column) {
    double[] pivotLine = lines[position];
    double factor = 1 / column[position];
    for (int row = 0; row < size; row++) {
      pivotLine[row] *= factor;
    }
    norms[position] = 0;
    int count = collectSupport(pivotLine);
    boolean sparse = 6 * count < size;
    long work = 4L * size;
    for (int other = 0; other < size; other++) {
      if (other != position && Math.abs(column[other]) > NEGLIGIBLE) {
        if (sparse) {
          subtractSparsely(other, column[other], pivotLine, count);
        } else {
          addMultiple(lines[other], -column[other], pivotLine);
          norms[other] = 0;
        }
        work += 10 + (sparse ? 2L * count : size / 3);
      }
    }
    effort.spend(work);
  }

  /** Adds a row and, as the last position, its slack. Its line is yet to get the basic terms. */
  double[] grow() {
    if (size == lines.length) {
      int capacity = size + size / 2 + 16;
      lines = Arrays.copyOf(lines, capacity);
      for (int position = 0; position < capacity; position++) {
        lines[position] =
            position < size ? Arrays.copyOf(lines[position], capacity) : new double[capacity];
      }
      norms = Arrays.copyOf(norms, capacity);
      support = new int[capacity];
    }
    for (int position = 0; position < size; position++) {
      lines[position][size] = 0;
    }
    Arrays.fill(lines[size], 0);
    lines[size][size] = -1;
    norms[size] = 0;
    effort.spend(4L * size);
    return lines[size++];
  }

  /** Drops a row whose slack is at a position. The last row and position take their numbers. */
  void shrink(int row, int position) {
    size--;
    double[] dropped = lines[position];
    lines[position] = lines[size];
    lines[size] = dropped;
    norms[position] = norms[size];
    for (int other = 0; other < size; other++) {
      lines[other][row] = lines[other][size];
    }
    effort.spend(4L * size);
  }

  /** Becomes the inverse of the basis of all slacks. */
  void reset() {
    for (int position = 0; position < size; position++) {
      Arrays.fill(lines[position], 0, size, 0);
      lines[position][position] = -1;
      norms[position] = 1;
    }
    effort.spend((long) size * size / 4);
  }

  void copyFrom(DenseInverse other) {
    while (size < other.size) {
      grow();
    }
    size = other.size;
    for (int position = 0; position < size; position++) {
      System.arraycopy(other.lines[position], 0, lines[position], 0, size);
    }
    System.arraycopy(other.norms, 0, norms, 0, size);
    effort.spend((long) size * size / 3);
  }

  void addMultiple(double[] target, double factor, double[] source) {
    for (int row = 0; row < size; row++) {
      target[row] += factor * source[row];
    }
  }

  private void subtractSparsely(int position, double factor, double[] source, int count) {
    double[] line = lines[position];
    double change = 0;
    for (int at = 0; at < count; at++) {
      double before = line[support[at]];
      double after = before - factor * source[support[at]];
      line[support[at]] = after;
      change += after * after - before * before;
    }
    double norm = norms[position] + change;
    norms[position] = norms[position] == 0 || norm < 1e-4 ? 0 : norm;
  }

  private int collectSupport(double[] vector) {
    int count = 0;
    for (int row = 0; row < size; row++) {
      if (Math.abs(vector[row]) > NEGLIGIBLE) {
        support[count++] = row;
      } else {
        vector[row] = 0;
      }
    }
    return count;
  }
}
