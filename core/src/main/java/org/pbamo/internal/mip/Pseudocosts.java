package org.pbamo.internal.mip;

/**
 * For each code, the mean gain in the LP bound for each unit by which branching has raised it.
 *
 * <p>The threads that search one tree share these without a lock. They only steer the branching, so
 * an update that is lost does no harm.
 */
final class Pseudocosts {
  private static final double EPSILON = 1e-6;

  // For each code, and last for all codes together: the summed gains per unit, and their count.
  private final double[] gainSums;
  private final int[] observations;
  private final int codes;

  Pseudocosts(int columns) {
    codes = 2 * columns;
    gainSums = new double[codes + 1];
    observations = new int[codes + 1];
  }

  /** A copy for at least as many columns. */
  Pseudocosts extendedTo(int columns) {
    Pseudocosts wider = new Pseudocosts(columns);
    System.arraycopy(gainSums, 0, wider.gainSums, 0, codes);
    System.arraycopy(observations, 0, wider.observations, 0, codes);
    wider.gainSums[wider.codes] = gainSums[codes];
    wider.observations[wider.codes] = observations[codes];
    return wider;
  }

  /** A branch has gained this much in the LP bound. */
  void observe(Branch branch, double gain) {
    if (branch.fraction() < 1 - EPSILON) {
      for (int entry : new int[] {branch.code(), codes}) {
        gainSums[entry] += Math.max(0, gain) / (1 - branch.fraction());
        observations[entry]++;
      }
    }
  }

  /** How often the less tried direction of a column has been observed. */
  int observationsOf(int column) {
    return Math.min(observations[2 * column], observations[2 * column + 1]);
  }

  /** For a code that has not been observed, the mean of all. */
  double of(int code) {
    int entry = observations[code] > 0 ? code : codes;
    return observations[entry] == 0 ? 1 : gainSums[entry] / observations[entry];
  }
}
