package org.pbamo.internal.rows;

import java.math.BigInteger;
import java.util.List;

/**
 * A row in which the bits of some wide integers are seen as one term each.
 *
 * @param row the same over the bits
 * @param rest the terms that are no part of those integers
 */
public record FoldedRow(Row row, List<IntegerTerm> integers, Terms rest) implements Inequality {
  /**
   * A positive weight times an integer, or times its complement: its range less its value.
   *
   * @param bits the integer's variables, the lowest first; not to be changed
   */
  @SuppressWarnings("ArrayRecordComponent") // Terms are never compared.
  public record IntegerTerm(int[] bits, boolean isComplement, long weight) {}

  @Override
  public Linear exactTerms() {
    return row.exactTerms();
  }

  @Override
  public BigInteger exactBound() {
    return row.exactBound();
  }
}
