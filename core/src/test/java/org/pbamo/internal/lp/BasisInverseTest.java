package org.pbamo.internal.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pbamo.internal.clauses.WorkLimit;

/** Either inverse times the basis matrix is the identity, after any sequence of changes. */
class BasisInverseTest {
  private static final int COLUMNS = 30;
  private static final double NEAR = 1e-6;

  private Matrix matrix;
  private Basis basis;
  private BasisInverse inverse;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void followsPivotsRowsAndRestores(boolean dense) {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      begin(dense);
      for (int step = 0; step < 100; step++) {
        switch (step < 8 ? 0 : random.nextInt(8)) {
          case 0, 1 -> {
            int[] columns = random.ints(6, 0, COLUMNS).sorted().distinct().toArray();
            add(new LpRow(columns, random.longs(columns.length, 1, 4).toArray(), 0, 1));
          }
          case 2 -> removeSlackRow(random);
          case 3 -> pivotAndRestore(random);
          case 4 -> assertTrue(inverse.invert());
          default -> pivot(random);
        }
        assertInverts();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSingularBasisIsMendedWithSlacks(boolean dense) {
    begin(dense);
    add(new LpRow(new int[] {0, 1, 2}, new long[] {1, 2, 1}, 0, 1));
    add(new LpRow(new int[] {0, 1}, new long[] {2, 4}, 0, 1));
    add(new LpRow(new int[] {0, 1, 2}, new long[] {3, 6, 1}, 0, 1));
    for (int position = 0; position < 3; position++) {
      basis.makeNonbasic(basis.variables[position]);
      basis.makeBasic(position, position);
    }
    assertFalse(inverse.invert());
    assertEquals(1, Arrays.stream(basis.variables, 0, 3).filter(each -> each >= COLUMNS).count());
    assertInverts();
  }

  private void begin(boolean dense) {
    matrix = new Matrix(COLUMNS);
    basis = new Basis(COLUMNS);
    inverse =
        dense
            ? new DenseInverse(matrix, basis, WorkLimit.UNWATCHED)
            : new SparseInverse(matrix, basis, WorkLimit.UNWATCHED);
  }

  private void add(LpRow lpRow) {
    int row = matrix.rowCount();
    matrix.add(lpRow, DoubleStream.generate(() -> 1).limit(matrix.columnCount()).toArray());
    basis.ensureCapacity(row + 1);
    basis.makeBasic(COLUMNS + row, row);
    assertTrue(inverse.addRow() || inverse.invert());
  }

  private void removeSlackRow(Random random) {
    int row = random.nextInt(matrix.rowCount());
    if (basis.isBasic(COLUMNS + row) && matrix.rowCount() > 2) {
      BitSet rows = new BitSet();
      rows.set(row);
      int[] origins = basis.removeSlacks(rows, matrix.rowCount());
      matrix.remove(rows);
      assertTrue(inverse.removeRows(rows, origins) || inverse.invert());
    }
  }

  private void pivotAndRestore(Random random) {
    Basis saved = new Basis(COLUMNS);
    saved.copyFrom(basis, matrix.rowCount());
    inverse.save();
    for (int trial = 0; trial < 2; trial++) {
      IntStream.range(0, 4).forEach(any -> pivot(random));
      assertInverts();
      basis.copyFrom(saved, matrix.rowCount());
      inverse.restore();
    }
  }

  private void pivot(Random random) {
    int entering = random.nextInt(COLUMNS + matrix.rowCount());
    int position = random.nextInt(matrix.rowCount());
    SparseVector column = solved(entering);
    if (!basis.isBasic(entering) && Math.abs(column.values[position]) > 0.1) {
      SparseVector row = vector();
      SparseVector expected = vector();
      SparseVector products = vector();
      inverse.row(position, row);
      inverse.ftran(row, expected);
      inverse.pivot(position, entering, column, row, products);
      for (int at = 0; at < matrix.rowCount(); at++) {
        assertEquals(expected.values[at], products.values[at], NEAR);
      }
      basis.makeNonbasic(basis.variables[position]);
      basis.makeBasic(entering, position);
    }
  }

  private void assertInverts() {
    for (int position = 0; position < matrix.rowCount(); position++) {
      SparseVector solved = solved(basis.variables[position]);
      assertEquals(1, solved.values[position], NEAR);
      assertEquals(1, solved.squaredNorm(), NEAR);
      SparseVector unit = vector();
      SparseVector byBtran = vector();
      SparseVector row = vector();
      unit.add(position, 1);
      inverse.btran(unit, byBtran);
      inverse.row(position, row);
      assertEquals(1, columnOf(basis.variables[position]).dot(row.values), NEAR);
      assertEquals(row.squaredNorm(), row.dot(byBtran.values), NEAR * row.squaredNorm());
    }
  }

  private SparseVector solved(int variable) {
    SparseVector solved = vector();
    inverse.ftran(columnOf(variable), solved);
    return solved;
  }

  private SparseVector columnOf(int variable) {
    SparseVector column = vector();
    matrix.addColumn(variable, 1, column);
    return column;
  }

  private SparseVector vector() {
    SparseVector vector = new SparseVector();
    vector.resize(matrix.rowCount());
    return vector;
  }
}
