package org.pbamo.internal.linear;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A mixed-integer program as a file states it, with exact decimals. A missing limit is null. */
public final class LinearProgram {
  /** A variable. At first it is continuous, and at least 0. */
  public static final class Column {
    public final String name;

    /** Its place among the columns. */
    public final int number;

    /** Where the file first mentions it. */
    public final long line;

    public @Nullable BigDecimal lower = BigDecimal.ZERO;
    public @Nullable BigDecimal upper;
    public BigDecimal cost = BigDecimal.ZERO;
    public boolean isInteger;

    /** Whether it may be 0 as well as between its bounds. */
    public boolean isSemi;

    private Column(String name, int number, long line) {
      this.name = name;
      this.number = number;
      this.line = line;
    }

    /** Whether it takes both 0 and 1, and nothing else. */
    public boolean isFreeBinary() {
      return isInteger
          && lower != null
          && lower.signum() == 0
          && upper != null
          && upper.compareTo(BigDecimal.ONE) == 0;
    }

    public boolean isBinary() {
      return isInteger
          && lower != null
          && upper != null
          && lower.signum() >= 0
          && upper.compareTo(BigDecimal.ONE) <= 0;
    }
  }

  /** A sum between two limits. */
  public static final class Row {
    public final long line;
    public final Map<Column, BigDecimal> terms = new LinkedHashMap<>(4);
    public @Nullable String name;
    public @Nullable BigDecimal lower;
    public @Nullable BigDecimal upper;

    /** If there is one, the row holds only where this column has the {@link #activeValue}. */
    public @Nullable Column indicator;

    public boolean activeValue;

    public Row(@Nullable String name, long line) {
      this.name = name;
      this.line = line;
    }

    public boolean isEquality() {
      return lower != null && upper != null && lower.compareTo(upper) == 0;
    }
  }

  public final List<Column> columns = new ArrayList<>();
  public final List<Row> rows = new ArrayList<>();
  public boolean maximizes;

  /** The objective's constant. */
  public BigDecimal constant = BigDecimal.ZERO;

  private final Map<String, Column> byName = new HashMap<>();

  /** The column that was first added under a name. */
  public @Nullable Column find(String name) {
    return byName.get(name);
  }

  public Column addColumn(String name, long line) {
    Column column = new Column(name, columns.size(), line);
    columns.add(column);
    byName.putIfAbsent(name, column);
    return column;
  }

  /** The objective's value, given that of each column. */
  public BigDecimal valueAt(List<BigDecimal> values) {
    BigDecimal value = constant;
    for (Column column : columns) {
      value = value.add(column.cost.multiply(values.get(column.number)));
    }
    return value;
  }

  /** In words, the first thing that these values of the columns break. */
  public Optional<String> faultAt(List<BigDecimal> values) {
    for (Column column : columns) {
      BigDecimal value = values.get(column.number);
      String is = "column " + column.name + " is " + value.toPlainString();
      if (column.isInteger && !Decimals.isWhole(value)) {
        return Optional.of(is + ", which is not whole");
      }
      if (!isWithin(value, column.lower, column.upper) && !(column.isSemi && value.signum() == 0)) {
        return Optional.of(is + ", which is outside its bounds");
      }
    }
    for (Row row : rows) {
      BigDecimal sum = BigDecimal.ZERO;
      for (Map.Entry<Column, BigDecimal> term : row.terms.entrySet()) {
        sum = sum.add(term.getValue().multiply(values.get(term.getKey().number)));
      }
      boolean isActive =
          row.indicator == null || row.activeValue == values.get(row.indicator.number).signum() > 0;
      if (isActive && !isWithin(sum, row.lower, row.upper)) {
        return Optional.of(
            (row.name == null ? "the row" : "row " + row.name)
                + " on line "
                + row.line
                + " comes to "
                + Decimals.text(sum)
                + ", which is outside its limits");
      }
    }
    return Optional.empty();
  }

  private static boolean isWithin(
      BigDecimal value, @Nullable BigDecimal lower, @Nullable BigDecimal upper) {
    return (lower == null || value.compareTo(lower) >= 0)
        && (upper == null || value.compareTo(upper) <= 0);
  }
}
