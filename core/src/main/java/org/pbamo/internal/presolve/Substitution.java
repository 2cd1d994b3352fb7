package org.pbamo.internal.presolve;

import java.util.Arrays;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/** For each literal's code, what takes its place: itself, another code, or a constant. */
final class Substitution {
  /** In place of a code. As with those, flipping its lowest bit negates it. */
  static final int TRUE = -2;

  private final VariableIndex index;
  private final int[] images;

  Substitution(VariableIndex index) {
    this.index = index;
    images = new int[2 * index.size()];
    Arrays.setAll(images, code -> code);
  }

  /** Whether a code is neither fixed nor replaced. */
  boolean isFree(int code) {
    return images[code] == code;
  }

  boolean areFree(int[] codes) {
    for (int code : codes) {
      if (!isFree(code)) {
        return false;
      }
    }
    return true;
  }

  /** Replaces a free code by {@link #TRUE}, or by a free code of another variable. */
  void put(int code, int image) {
    images[code] = image;
    images[code ^ 1] = image ^ 1;
  }

  /** What is left of a row. Its bound may be negative, or more than its terms can reach. */
  Row applyTo(Row row) {
    Terms terms = row.terms();
    long bound = row.bound();
    // Each is an image above a term's position, so that sorting brings a variable's terms together.
    long[] keys = new long[terms.size()];
    int size = 0;
    for (int term = 0; term < terms.size(); term++) {
      int image = imageOf(index.find(terms.literal(term)));
      bound -= image == TRUE ? terms.weight(term) : 0;
      keys[size] = (long) image << Integer.SIZE | term;
      size += image >= 0 ? 1 : 0;
    }
    Arrays.sort(keys, 0, size);
    return merged(Arrays.copyOf(keys, size), terms, bound);
  }

  private Row merged(long[] keys, Terms terms, long bound) {
    int[] literals = new int[keys.length];
    long[] weights = new long[keys.length];
    int length = 0;
    long constant = 0;
    for (int next = 0; next < keys.length; ) {
      int positive = codeIn(keys[next]) & ~1;
      long ifTrue = 0;
      long ifFalse = 0;
      for (; next < keys.length && (codeIn(keys[next]) & ~1) == positive; next++) {
        long weight = terms.weight((int) keys[next]);
        ifTrue += codeIn(keys[next]) == positive ? weight : 0;
        ifFalse += codeIn(keys[next]) == positive ? 0 : weight;
      }
      constant += Math.min(ifTrue, ifFalse);
      literals[length] = index.literal(ifTrue > ifFalse ? positive : positive + 1);
      weights[length] = Math.abs(ifTrue - ifFalse);
      length += ifTrue == ifFalse ? 0 : 1;
    }
    return new Row(
        new Terms(Arrays.copyOf(literals, length), Arrays.copyOf(weights, length)),
        bound - constant);
  }

  private static int codeIn(long key) {
    return (int) (key >> Integer.SIZE);
  }

  /** What replaces a code may itself have been replaced since. */
  private int imageOf(int code) {
    int image = code;
    while (image >= 0 && !isFree(image)) {
      image = images[image];
    }
    return image;
  }
}
