package org.pbamo.benchmark;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.sat4j.core.Vec;
import org.sat4j.core.VecInt;
import org.sat4j.pb.ObjectiveFunction;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.IVec;

/** A generated dependency problem, in plain SAT4J calls. */
final class Resolver {
  private static final int VERSIONS = 3;

  /** How the packages are ranked. */
  enum Weights {
    /** Each version weighs twice the next, so the first package matters most. */
    POWERS_OF_TWO,
    /** Only old versions cost anything, and those of each package more than all later ones. */
    RANKED_AGES,
    /** Each step back from the newest version costs 1. */
    AGES
  }

  private final int packages;
  private final List<int[]> clauses = new ArrayList<>();

  /** A tenth of the packages are wanted. Each version needs up to three later packages. */
  Resolver(int packages, long seed) {
    this.packages = packages;
    Random random = new Random(seed);
    // About three packages are held back from their newest version.
    int[] planted =
        random
            .ints(packages, 0, packages)
            .map(roll -> roll < 3 ? roll % 2 : VERSIONS - 1)
            .toArray();
    for (int pack = 0; pack < packages; pack++) {
      if (pack % 10 == 0) {
        clauses.add(versions(pack, 0, VERSIONS));
      }
      for (int version = 0; version < VERSIONS && pack < packages - 1; version++) {
        for (int needs = random.nextInt(4); needs > 0; needs--) {
          int other = random.nextInt(pack + 1, packages);
          // The planted versions agree with each other, so there is a solution.
          int wanted = version >= planted[pack] ? planted[other] : random.nextInt(VERSIONS);
          int[] range =
              versions(other, random.nextInt(wanted + 1), random.nextInt(wanted + 1, VERSIONS + 1));
          int[] clause = Arrays.copyOf(range, range.length + 1);
          clause[range.length] = -variable(pack, version);
          clauses.add(clause);
        }
      }
    }
  }

  int variables() {
    return packages * VERSIONS;
  }

  void addTo(ISolver solver) throws ContradictionException {
    for (int pack = 0; pack < packages; pack++) {
      solver.addAtMost(new VecInt(versions(pack, 0, VERSIONS)), 1);
    }
    for (int[] clause : clauses) {
      solver.addClause(new VecInt(clause.clone()));
    }
  }

  ObjectiveFunction objective(Weights weights) {
    IVec<BigInteger> costs = new Vec<>();
    for (int at = 0; at < variables(); at++) {
      BigInteger age = BigInteger.valueOf(VERSIONS - 1 - at % VERSIONS);
      costs.push(
          switch (weights) {
            case POWERS_OF_TWO -> BigInteger.ONE.shiftLeft(variables() - 1 - at);
            case RANKED_AGES -> age.shiftLeft(2 * (packages - 1 - at / VERSIONS));
            case AGES -> age;
          });
    }
    return new ObjectiveFunction(
        new VecInt(IntStream.rangeClosed(1, variables()).toArray()), costs);
  }

  private static int[] versions(int pack, int from, int until) {
    return IntStream.range(from, until).map(version -> variable(pack, version)).toArray();
  }

  private static int variable(int pack, int version) {
    return pack * VERSIONS + version + 1;
  }
}
