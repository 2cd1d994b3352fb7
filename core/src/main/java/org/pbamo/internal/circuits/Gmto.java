package org.pbamo.internal.circuits;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.normal.WeightGroup;

/**
 * Generalized n-level modulo totalizer (the paper's Section 7.2); without groups, the MTO.
 *
 * <p><b>Idea.</b> The groups are the leaves of a balanced tree of adders. A node holds its sum in a
 * mixed radix, with a variable for each value of each digit. A bound is a comparator on the root's
 * digits, and that is all that tightening adds.
 *
 * <p><b>Size.</b> O(Nβλ) variables and O(Nβλ²) clauses, for β digits of radix λ.
 * <b>Propagation.</b> Neither GAC nor CC.
 *
 * <p><b>Departures.</b> One overflow variable replaces every top digit above the window's. A digit
 * or carry is false if the node's leaves cannot reach it. Subsumed clauses are left out. The base
 * is chosen by {@link MixedRadix#suiting}. The paper's last sum clause has the carry γ^(h−1), which
 * is read as γ^(β−1).
 */
final class Gmto implements Circuit {
  /** A sum: for each position and digit, its literal. Digit 0 is true, an absent one false. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Numeral(int[][] digits, long max) {}

  private final Cnf cnf;
  private final MixedRadix base;
  private final int highestTopDigit;
  private final Numeral root;
  private int overflow = Cnf.FALSE;

  Gmto(Cnf cnf, List<WeightGroup> groups, Window window, MixedRadix base) {
    this.cnf = cnf;
    this.base = base;
    highestTopDigit = base.digit(window.highest(), base.top());
    root = Balanced.fold(groups.size(), index -> leaf(groups.get(index)), this::add);
  }

  static Circuit build(Cnf cnf, List<WeightGroup> groups, Window window) {
    return new Gmto(cnf, groups, window, MixedRadix.suiting(groups, window.highest()));
  }

  static double estimate(List<WeightGroup> groups, Window window) {
    MixedRadix base = MixedRadix.suiting(groups, window.highest());
    record Size(long max, double clauses) {}
    return Balanced.fold(
            groups.size(),
            leaf ->
                new Size(
                    groups.get(leaf).maxWeight(),
                    groups.get(leaf).width() == 1
                        ? 0
                        : groups.get(leaf).width() * (base.top() + 1.0)),
            (left, right) -> {
              long max = left.max() + right.max();
              double clauses = left.clauses() + right.clauses();
              for (int position = 0;
                  position <= base.top() && base.from(max, position) > 0;
                  position++) {
                int limit =
                    position == base.top()
                        ? base.digit(window.highest(), position)
                        : base.radix(position) - 1;
                clauses +=
                    2.0
                        * (Math.min(limit, base.from(left.max(), position)) + 1)
                        * (Math.min(limit, base.from(right.max(), position)) + 1);
              }
              return new Size(max, clauses);
            })
        .clauses();
  }

  Numeral root() {
    return root;
  }

  /** From the top down: while the digits so far equal the bound's, the next may not exceed it. */
  @Override
  public int atMost(long bound) {
    int holds = cnf.newVariable();
    cnf.clause(-holds, -overflow);
    IntList equalSoFar = new IntList();
    equalSoFar.add(holds);
    for (int position = base.top(); position >= 0; position--) {
      int[] digits = root.digits()[position];
      int allowed = base.digit(bound, position);
      for (int digit = allowed + 1; digit < digits.length; digit++) {
        cnf.implies(equalSoFar.toArray(), -digits[digit]);
      }
      equalSoFar.add(digits[allowed]);
    }
    return holds;
  }

  private Numeral leaf(WeightGroup group) {
    Numeral leaf = zero(group.maxWeight());
    for (int position = 0; position <= base.top(); position++) {
      int[] digits = leaf.digits()[position];
      for (int digit = 1; digit < digits.length; digit++) {
        digits[digit] =
            group.isChain() && position == base.top()
                ? rungWith(group, hasDigit(position, digit))
                : group.anyWith(cnf, hasDigit(position, digit));
      }
    }
    return leaf;
  }

  /**
   * A lower top digit does no harm beside the true one. So it can be read from a chain's ladder,
   * and is known before the chain's level is.
   */
  private int rungWith(WeightGroup chain, LongPredicate hasTopDigit) {
    return IntStream.range(0, chain.size())
        .filter(level -> hasTopDigit.test(chain.weight(level)))
        .map(level -> chain.ladder(cnf)[level])
        .findFirst()
        .orElse(Cnf.FALSE);
  }

  private LongPredicate hasDigit(int position, int digit) {
    return weight -> base.digit(weight, position) == digit;
  }

  private Numeral add(Numeral left, Numeral right) {
    Numeral sum = zero(left.max() + right.max());
    int carry = Cnf.FALSE;
    for (int position = 0; position <= base.top(); position++) {
      carry =
          new Column(sum, position).add(left.digits()[position], right.digits()[position], carry);
    }
    return sum;
  }

  private Numeral zero(long max) {
    int[][] digits = new int[base.top() + 1][];
    for (int position = 0; position <= base.top(); position++) {
      digits[position] =
          new int[position == base.top() ? highestTopDigit + 1 : base.radix(position)];
      Arrays.fill(digits[position], Cnf.FALSE);
      digits[position][0] = Cnf.TRUE;
    }
    return new Numeral(digits, max);
  }

  /** One position of an adder. */
  private final class Column {
    private final int[] digits;
    private final long reach;
    private final boolean isTop;
    private int carryOut = Cnf.FALSE;

    Column(Numeral sum, int position) {
      digits = sum.digits()[position];
      reach = base.from(sum.max(), position);
      isTop = position == base.top();
    }

    /** Writes the sum clauses and returns the carry. */
    int add(int[] left, int[] right, int carryIn) {
      int most = highestIn(left) + highestIn(right) + (carryIn == Cnf.FALSE ? 0 : 1);
      if (most >= digits.length && reach >= digits.length) {
        carryOut = isTop ? overflow() : cnf.newVariable();
      }
      for (int i = 0; i < left.length; i++) {
        for (int j = 0; j < right.length; j++) {
          if (left[i] != Cnf.FALSE && right[j] != Cnf.FALSE) {
            write(Cnf.TRUE, left[i], right[j], i + j);
            if (carryIn != Cnf.FALSE) {
              write(carryIn, left[i], right[j], i + j + 1);
            }
          }
        }
      }
      return carryOut;
    }

    private void write(int carryIn, int left, int right, int total) {
      int radix = digits.length;
      if (total < radix) {
        cnf.clause(-carryIn, -left, -right, digit(total), isTop ? Cnf.FALSE : carryOut);
        return;
      }
      if (carryIn == Cnf.TRUE || total == radix) {
        cnf.clause(-carryIn, -left, -right, carryOut);
      }
      if (!isTop && carryOut != Cnf.FALSE) {
        cnf.clause(-carryIn, -left, -right, digit(total - radix));
      }
    }

    private int digit(int digit) {
      if (digits[digit] == Cnf.FALSE && digit <= reach) {
        digits[digit] = cnf.newVariable();
      }
      return digits[digit];
    }
  }

  private int overflow() {
    if (overflow == Cnf.FALSE) {
      overflow = cnf.newVariable();
    }
    return overflow;
  }

  private static int highestIn(int[] digits) {
    int digit = digits.length - 1;
    while (digits[digit] == Cnf.FALSE) {
      digit--;
    }
    return digit;
  }
}
