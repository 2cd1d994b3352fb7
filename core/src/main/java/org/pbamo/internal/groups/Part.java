package org.pbamo.internal.groups;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pbamo.internal.rows.Terms;

/**
 * Some of a sum's variables, as literals of which at most one is true. A literal may be the
 * negation of the one in the sum. In a <i>chain</i>, instead, each literal implies the one before.
 */
public final class Part {
  enum Kind {
    AT_MOST_ONE,
    EXACTLY_ONE,
    CHAIN
  }

  private final int[] literals;
  private final long[] weights;
  private final Kind kind;
  private final boolean needsPosting;

  private Part(int[] literals, long[] weights, Kind kind, boolean needsPosting) {
    this.literals = literals;
    this.weights = weights;
    this.kind = kind;
    this.needsPosting = needsPosting;
  }

  /** A part of the terms with these codes: twice the position, plus 1 for the negation. */
  static Part of(Terms terms, int[] codes, Kind kind, boolean needsPosting) {
    int[] literals = new int[codes.length];
    long[] weights = new long[codes.length];
    Arrays.setAll(literals, member -> literalOf(terms, codes[member]));
    Arrays.setAll(weights, member -> weightOf(terms, codes[member]));
    return new Part(literals, weights, kind, needsPosting);
  }

  /** This part with the rest of its exactly-one group, which is not in the sum and so weighs 0. */
  Part completedBy(int[] absent) {
    int[] all = IntStream.concat(Arrays.stream(literals), Arrays.stream(absent)).toArray();
    return new Part(all, Arrays.copyOf(weights, all.length), Kind.EXACTLY_ONE, needsPosting);
  }

  /** The number of members that are in the sum. */
  public int termCount() {
    return (int) Arrays.stream(weights).filter(weight -> weight != 0).count();
  }

  static int literalOf(Terms terms, int code) {
    return (code & 1) == 0 ? terms.literal(code >> 1) : -terms.literal(code >> 1);
  }

  static long weightOf(Terms terms, int code) {
    return (code & 1) == 0 ? terms.weight(code >> 1) : -terms.weight(code >> 1);
  }

  public int[] literals() {
    return literals.clone();
  }

  public int size() {
    return literals.length;
  }

  /** What the sum gains if a member is true: negative if the sum holds the member's negation. */
  public long weight(int member) {
    return weights[member];
  }

  /** Whether one of the literals is always true. */
  public boolean isExactlyOne() {
    return kind == Kind.EXACTLY_ONE;
  }

  /** A chain's literals are those of the sum, so its weights are positive. */
  public boolean isChain() {
    return kind == Kind.CHAIN;
  }

  /**
   * Whether the group was inferred from a row whose own encoding may rely on it. Such a group must
   * be written out, or the row would excuse itself.
   */
  public boolean needsPosting() {
    return needsPosting;
  }
}
