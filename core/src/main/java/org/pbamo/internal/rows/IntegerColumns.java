package org.pbamo.internal.rows;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.collect.VariableIndex;

/** The integers among the variables of a {@link Propagator}, with their rows and bounds. */
final class IntegerColumns {
  private static final int BINARY = -1;

  final BoundPropagator propagator;
  private final BoundTrail bounds;
  private final VariableIndex index;
  private final Folding folding;
  private final IntList columns = new IntList();

  /** For each column up to the last integer, its first view or {@link #BINARY}. */
  private int[] views = new int[0];

  private int known;

  IntegerColumns(VariableIndex index, Folding folding, BoundPropagator.Literals literals) {
    this.index = index;
    this.folding = folding;
    propagator = new BoundPropagator(literals);
    bounds = propagator.bounds();
  }

  IntList columns() {
    return columns;
  }

  boolean has(int code) {
    return code >> 1 < views.length && views[code >> 1] != BINARY;
  }

  int viewOf(int code) {
    return views[code >> 1] + (code & 1);
  }

  long lower(int code) {
    return bounds.lower(viewOf(code));
  }

  long range(int code) {
    return bounds.range(viewOf(code));
  }

  /** Looks at the variables that the index has gained. */
  void followIndex() {
    for (; !folding.digits().isEmpty() && known < index.size(); known++) {
      long range = folding.rangeOf(index.literal(2 * known));
      if (range > 1) {
        int length = views.length;
        if (known >= length) {
          views = Arrays.copyOf(views, 2 * known + 1);
          Arrays.fill(views, length, views.length, BINARY);
        }
        views[known] = propagator.addInteger(range);
        columns.add(known);
      }
    }
  }

  /** Adds a row over columns, given their codes. */
  void add(int[] codes, Terms terms, long bound) {
    int[] integers = IntStream.range(0, codes.length).filter(term -> has(codes[term])).toArray();
    int[] others = IntStream.range(0, codes.length).filter(term -> !has(codes[term])).toArray();
    propagator.add(
        new MixedRow(
            Arrays.stream(integers).map(term -> viewOf(codes[term])).toArray(),
            Arrays.stream(integers).mapToLong(terms::weight).toArray(),
            Arrays.stream(others).map(term -> codes[term]).toArray(),
            Arrays.stream(others).mapToLong(terms::weight).toArray(),
            bound,
            false));
  }
}
