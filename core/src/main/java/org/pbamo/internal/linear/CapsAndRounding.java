package org.pbamo.internal.linear;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.pbamo.internal.integers.Restriction;

/** What may be lost by giving a program's columns only whole values within caps. */
record CapsAndRounding(LinearProgram program, Caps caps, boolean isRounded) implements Restriction {
  @Override
  public boolean losesNothing() {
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
    return Integrality.findUnproved(program, chosen, sides).isEmpty()
        && caps.contain(new MissingBounds(program, sides, true), used::get);
  }
}
