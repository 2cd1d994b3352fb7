package org.pbamo.internal.linear;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.pbamo.internal.integers.Restriction;

/**
 * What may be lost by giving a program's columns only whole values within caps.
 *
 * @param usesDominance whether some bound rules out solutions, though never all the best
 */
record CapsAndRounding(LinearProgram program, Caps caps, boolean isRounded, boolean usesDominance)
    implements Restriction {

  @Override
  public boolean keepsAnOptimum() {
    return !isRounded && !caps.areInUse();
  }

  @Override
  public boolean keepsAllBetterThan(BigInteger value) {
    return !isRounded && caps.keepAllBetterThan(value);
  }

  @Override
  public boolean keepsASolutionOf(Set<String> rows) {
    List<LinearProgram.Row> chosen =
        program.rows.stream().filter(row -> row.name == null || rows.contains(row.name)).toList();
    List<Side> sides = chosen.stream().flatMap(row -> Side.of(row).stream()).toList();
    BitSet used = new BitSet();
    sides.forEach(side -> Arrays.stream(side.columns()).forEach(used::set));
    boolean areAllFromFile =
        !rows.isEmpty()
            && chosen.stream().map(row -> row.name).collect(Collectors.toSet()).containsAll(rows);
    return areAllFromFile
        && !usesDominance
        && Integrality.findUnproved(program, chosen, sides).isEmpty()
        && caps.contain(new MissingBounds(program, sides, true), used::get);
  }
}
