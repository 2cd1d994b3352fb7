package org.pbamo.internal.local;

import static org.pbamo.internal.local.Penalties.COST_ROW;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.rows.Folding;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/**
 * Local search with constraint weighting, after Morris's breakout method (AAAI 1993). Each step
 * picks a violated row, and flips one of its literals if that lowers the total penalty. Otherwise
 * the row's penalty weight rises, which leads out of local minima.
 *
 * <p>Such a step also tries an ejection chain (Glover, 1996): one flip, then flips that repair the
 * rows which the chain violates. Chains move within at-most-one groups and along implications.
 *
 * <p>A wide integer does not flip. It moves just so far that the row holds (a tight move; Lin, Cai,
 * Zou and Lin, 2023), or, for the cost, as far as the other rows allow.
 */
public final class WeightingLocalSearch {
  private static final int NONE = -1;
  private static final int SAMPLES = 24;
  private static final int MIN_TABU_TENURE = 3;
  private static final int TABU_TENURE_SPREAD = 8;
  private static final int MAX_CHAIN_LENGTH = 20;

  /** The chance of a flip that lowers the cost when no flip or chain lowers the total penalty. */
  private static final double KICK_PROBABILITY = 0.1;

  /**
   * Just below 0, so that a chain which leaves the total penalty equal is taken despite rounding.
   */
  private static final double MIN_GAIN = -1e-9;

  private final SplittableRandom random;
  private final Penalties penalties;
  private final Folding folding;
  private final IntList chain = new IntList();
  private final long[] chainSteps = new long[MAX_CHAIN_LENGTH];

  // For each variable: the last step at which it is tabu, and the last step that had it in a chain.
  private final long[] tabuUntil;
  private final long[] lastChainStep;

  private long step;
  private long work;
  private double pickedGain;
  private long pickedStep;

  // Whether the saved solution has yet to be returned. It survives a run that is stopped.
  private boolean hasFound;
  private long costOfFound;

  /** Starts with every variable false. */
  public WeightingLocalSearch(
      List<Row> constraints, Terms cost, Folding folding, long seed, WorkLimit workLimit) {
    random = new SplittableRandom(seed + 1);
    this.folding = folding;
    penalties = new Penalties(constraints, cost, folding, workLimit);
    tabuUntil = new long[penalties.index.size()];
    lastChainStep = new long[tabuUntil.length];
  }

  /** Gives each {@link Folding#byColumns column} a value, which is cut to its range. */
  public void moveTo(IntToLongFunction valueOfColumn) {
    for (int code = 0; code < 2 * tabuUntil.length; code += 2) {
      int column = penalties.index.literal(code);
      long value = Math.min(folding.rangeOf(column), valueOfColumn.applyAsLong(column));
      long surplus = penalties.valueOf(code) - Math.max(0, value);
      if (surplus != 0) {
        penalties.lower(code, surplus);
      }
    }
  }

  /**
   * Searches for about {@code budget} work.
   *
   * @return the true literals of the cheapest solution found whose cost is within the limit
   */
  public Optional<int[]> run(long limit, long budget, WorkLimit workLimit) {
    penalties.lowerLimit(limit);
    for (long spent = 0; spent < budget && penalties.costLimit() >= 0; spent += work) {
      work = 40;
      if (penalties.violatedCount() == 0) {
        penalties.save();
        hasFound = true;
        costOfFound = penalties.cost();
        penalties.lowerLimit(costOfFound - 1);
      } else {
        repair(penalties.violatedRow(random.nextInt(penalties.violatedCount())));
      }
      work += penalties.takeWork();
      workLimit.spend(work);
    }
    boolean isNews = hasFound && costOfFound <= limit;
    hasFound = false;
    return isNews ? Optional.of(savedLiterals()) : Optional.empty();
  }

  private int[] savedLiterals() {
    IntList literals = new IntList();
    for (int number = 0; number < tabuUntil.length; number++) {
      folding.addLiterals(
          penalties.index.literal(2 * number), penalties.savedValueOf(number), literals);
    }
    return literals.toArray();
  }

  private void repair(int row) {
    step++;
    penalties.newlyViolated.clear();
    int best = pick(row, SAMPLES);
    long bestStep = pickedStep;
    if (pickedGain > 0) {
      move(best, bestStep);
      return;
    }
    // Start the chain from a random flip, since the best flip would be the same nearly every time.
    boolean moved = best != NONE && tryChain(pick(row, 1));
    penalties.raisePenalty(row);
    if (!moved && best != NONE && row == COST_ROW && random.nextDouble() < KICK_PROBABILITY) {
      move(best, bestStep);
    }
  }

  /**
   * Follows a chain from the code just picked, and keeps its best prefix. False if all are worse.
   */
  private boolean tryChain(int first) {
    chain.clear();
    double gain = 0;
    double bestGain = MIN_GAIN;
    int bestLength = 0;
    for (int code = first; code != NONE; code = nextInChain()) {
      gain += pickedGain;
      penalties.lower(code, pickedStep);
      chainSteps[chain.size()] = pickedStep;
      lastChainStep[code >> 1] = step;
      chain.add(code);
      if (gain > bestGain) {
        bestGain = gain;
        bestLength = chain.size();
      }
    }
    while (chain.size() > bestLength) {
      int code = chain.removeLast();
      penalties.lower(code ^ 1, chainSteps[chain.size()]);
    }
    for (int position = 0; position < bestLength; position++) {
      makeTabu(chain.get(position));
    }
    return bestLength > 0;
  }

  /**
   * A flip that repairs the most recently violated constraint, or {@link #NONE} to end the chain.
   */
  private int nextInChain() {
    IntList newlyViolated = penalties.newlyViolated;
    while (chain.size() < MAX_CHAIN_LENGTH && !newlyViolated.isEmpty()) {
      int row = newlyViolated.removeLast();
      int code = row != COST_ROW && penalties.isViolated(row) ? pick(row, SAMPLES) : NONE;
      if (code != NONE) {
        newlyViolated.add(row);
        return code;
      }
    }
    return NONE;
  }

  /** The best of a sample of a row's positive, non-tabu codes, or NONE. Sets its gain and step. */
  private int pick(int row, int maxSamples) {
    int[] codes = penalties.codesOf(row);
    int best = NONE;
    pickedGain = Double.NEGATIVE_INFINITY;
    int samples = 0;
    int at = codes.length == 0 ? 0 : random.nextInt(codes.length);
    for (int seen = 0; seen < codes.length && samples < maxSamples; seen++) {
      int code = codes[at];
      at = at + 1 == codes.length ? 0 : at + 1;
      work += 2;
      if (penalties.valueOf(code) > 0
          && tabuUntil[code >> 1] < step
          && lastChainStep[code >> 1] < step) {
        samples++;
        long length = penalties.isInteger(code) ? stepOfInteger(row, code) : 1;
        double gain = penalties.gain(code, length);
        if (gain > pickedGain
            || (gain == pickedGain && tabuUntil[code >> 1] < tabuUntil[best >> 1])) {
          best = code;
          pickedGain = gain;
          pickedStep = length;
        }
      }
    }
    return best;
  }

  private long stepOfInteger(int row, int code) {
    long repairing = penalties.repairingStep(row, code);
    return row == COST_ROW ? Math.max(repairing, penalties.freeStep(code)) : repairing;
  }

  private void move(int code, long length) {
    penalties.lower(code, length);
    makeTabu(code);
  }

  private void makeTabu(int code) {
    tabuUntil[code >> 1] = step + MIN_TABU_TENURE + random.nextInt(TABU_TENURE_SPREAD);
  }
}
