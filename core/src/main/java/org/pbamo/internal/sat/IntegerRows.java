package org.pbamo.internal.sat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.collect.IntsKey;
import org.pbamo.internal.collect.Lits;
import org.pbamo.internal.integers.DigitTable;
import org.pbamo.internal.integers.IntegerSink;
import org.pbamo.internal.rows.BoundPropagator;
import org.pbamo.internal.rows.BoundTrail;
import org.pbamo.internal.rows.FoldedRow;
import org.pbamo.internal.rows.MixedRow;

/**
 * The rows with wide integers, which are propagated by bounds and explained on demand (lazy clause
 * generation; Ohrimenko, Stuckey and Codish, 2009). Two more rows tie each integer to its bits. The
 * bits are decided last and from the top, so that each decision halves the integer's range.
 */
final class IntegerRows implements BoundPropagator.Literals {
  /** Rows that later ones imply are dropped once they are so many, and a quarter of all. */
  private static final int FEWEST_DROPPED = 4;

  private final Trail trail;
  private final BoundPropagator propagator = new BoundPropagator(this);
  private final BoundExplainer explainer;
  private final List<int[]> bitsOfIntegers = new ArrayList<>();
  private final IdentityHashMap<int[], Integer> viewsByBits = new IdentityHashMap<>();
  private final BitSet digits = new BitSet();

  /** The latest row on each set of terms. A search writes one for each better model. */
  private final Map<IntsKey, MixedRow> latestRows = new HashMap<>();

  private final Set<MixedRow> superseded = Collections.newSetFromMap(new IdentityHashMap<>());
  private long supersededTerms;
  private long terms;

  // For each variable that a row has implied: that row, and the number of changes at the time.
  private int[] reasons = new int[0];
  private int[] changesAtImplication = new int[0];

  /** The integer whose bits are being decided. */
  private int deciding;

  private long steps;

  IntegerRows(Trail trail) {
    this.trail = trail;
    explainer = new BoundExplainer(trail, propagator);
  }

  boolean isDigit(int variable) {
    return digits.get(variable);
  }

  int count() {
    return propagator.rowCount();
  }

  long steps() {
    return steps + propagator.steps() + explainer.steps();
  }

  /** At the root level. The next propagation shows whether it can hold. */
  void add(FoldedRow folded) {
    int[] views = new int[folded.integers().size()];
    long[] viewWeights = new long[views.length];
    for (int at = 0; at < views.length; at++) {
      FoldedRow.IntegerTerm term = folded.integers().get(at);
      views[at] = viewOf(term.bits()) + (term.isComplement() ? 1 : 0);
      viewWeights[at] = term.weight();
    }
    int[] codes = Lits.codes(folded.rest().literals());
    long[] weights = new long[codes.length];
    Arrays.setAll(weights, folded.rest()::weight);
    MixedRow row = new MixedRow(views, viewWeights, codes, weights, folded.row().bound(), false);
    add(row);
    MixedRow earlier = latestRows.put(shapeOf(row), row);
    if (earlier != null && implies(row, earlier)) {
      superseded.add(earlier);
      supersededTerms += termsOf(earlier);
      if (superseded.size() >= FEWEST_DROPPED && 4 * supersededTerms > terms) {
        removeVariables(new BitSet());
      }
    }
  }

  /** At the root level, removes the rows that mention one of these variables. */
  void removeVariables(BitSet variables) {
    propagator.retain(row -> !superseded.contains(row) && !mentions(row, variables));
    latestRows.values().removeIf(row -> mentions(row, variables));
    superseded.clear();
    steps += 10 * terms;
    terms -= supersededTerms;
    supersededTerms = 0;
  }

  /** Goes on until a row has implied something, and returns the reason of a conflict or none. */
  int propagate() {
    if (bitsOfIntegers.isEmpty()) {
      return Reason.NONE;
    }
    boolean holds = propagator.propagate();
    if (trail.decisionLevel() == 0) {
      propagator.bounds().commit();
    }
    return holds ? Reason.NONE : Reason.BOUNDS;
  }

  /** Call just before the trail is cut down to a size. */
  void backtrack(int size) {
    propagator.backtrack(size);
  }

  /** As {@link CountedRows#explain}. */
  void explain(int implied, IntList causes) {
    int known = causes.size();
    if (implied == 0) {
      explainer.explainConflict(causes);
    } else {
      explainer.explainLiteral(
          reasons[implied >> 1], implied, changesAtImplication[implied >> 1], causes);
    }
    // Conflict analysis needs a cause of the same level, which propagation that was cut short at an
    // earlier level may not give. One more cause does no harm.
    int level = implied == 0 ? trail.decisionLevel() : trail.level(implied);
    for (int at = known; at < causes.size(); at++) {
      if (trail.level(causes.get(at)) == level) {
        return;
      }
    }
    causes.add(trail.get(trail.startOf(level)));
  }

  /**
   * The highest open bit of the integer that is being decided, or else of the integer with the most
   * active such bit. It is 0 if all have their values.
   */
  int nextDigit(double[] activities) {
    int best = bitsOfIntegers.isEmpty() ? 0 : highestOpenBit(deciding);
    if (best == 0) {
      for (int integer = 0; integer < bitsOfIntegers.size(); integer++) {
        int bit = highestOpenBit(integer);
        if (bit != 0 && (best == 0 || activities[bit] > activities[best])) {
          best = bit;
          deciding = integer;
        }
      }
      steps += 3L * bitsOfIntegers.size();
    }
    return best;
  }

  @Override
  public int size() {
    return trail.size();
  }

  @Override
  public int get(int position) {
    return trail.get(position);
  }

  @Override
  public boolean isTrue(int code) {
    return trail.isTrue(code);
  }

  @Override
  public void imply(int code, int row) {
    if (reasons.length < trail.capacity()) {
      reasons = Arrays.copyOf(reasons, trail.capacity());
      changesAtImplication = Arrays.copyOf(changesAtImplication, trail.capacity());
    }
    reasons[code >> 1] = row;
    changesAtImplication[code >> 1] = propagator.bounds().size();
    trail.assign(code, Reason.BOUNDS);
  }

  private int highestOpenBit(int integer) {
    BoundTrail bounds = propagator.bounds();
    int[] bits = bitsOfIntegers.get(integer);
    boolean isFixed = bounds.lower(2 * integer) == bounds.upper(2 * integer);
    for (int place = bits.length - 1; place >= 0 && !isFixed; place--) {
      if (trail.isUnassigned(2 * bits[place])) {
        return bits[place];
      }
    }
    return 0;
  }

  private int viewOf(int[] bits) {
    Integer known = viewsByBits.get(bits);
    if (known != null) {
      return known;
    }
    long range = DigitTable.rangeOf(bits);
    int view = propagator.addInteger(range);
    viewsByBits.put(bits, view);
    bitsOfIntegers.add(bits);
    Arrays.stream(bits).forEach(digits::set);
    // The integer is at most its bits, and so is its complement.
    for (int side = 0; side < 2; side++) {
      int[] codes = Lits.codes(bits);
      for (int place = 0; place < codes.length; place++) {
        codes[place] ^= 1 - side;
      }
      long[] weights = IntegerSink.placeValues(bits);
      add(new MixedRow(new int[] {view + side}, new long[] {1}, codes, weights, range, true));
    }
    return view;
  }

  private void add(MixedRow row) {
    propagator.add(row);
    terms += termsOf(row);
  }

  private static IntsKey shapeOf(MixedRow row) {
    int[] codes = Arrays.stream(row.codes()).map(code -> ~code).sorted().toArray();
    return new IntsKey(Lits.join(row.views(), codes));
  }

  /** For rows of one shape. */
  private static boolean implies(MixedRow row, MixedRow other) {
    Map<Integer, Long> weights = new HashMap<>();
    for (int at = 0; at < row.codes().length; at++) {
      weights.put(row.codes()[at], row.weights()[at]);
    }
    for (int at = 0; at < other.codes().length; at++) {
      if (weights.getOrDefault(other.codes()[at], 0L) < other.weights()[at]) {
        return false;
      }
    }
    return row.bound() <= other.bound() && Arrays.equals(row.viewWeights(), other.viewWeights());
  }

  private static boolean mentions(MixedRow row, BitSet variables) {
    return Arrays.stream(row.codes()).anyMatch(code -> variables.get(code >> 1));
  }

  private static long termsOf(MixedRow row) {
    return (long) row.views().length + row.codes().length;
  }
}
