package org.pbamo.model;

/** How a constraint compares its sum with its bound. */
public enum Relation {
  LESS_THAN("<"),
  AT_MOST("<="),
  EQUAL_TO("="),
  AT_LEAST(">="),
  GREATER_THAN(">"),
  NOT_EQUAL_TO("!=");

  private final String symbol;

  Relation(String symbol) {
    this.symbol = symbol;
  }

  /** The relation as OPB files write it. */
  public String symbol() {
    return symbol;
  }

  boolean accepts(int comparison) {
    return switch (this) {
      case LESS_THAN -> comparison < 0;
      case AT_MOST -> comparison <= 0;
      case EQUAL_TO -> comparison == 0;
      case AT_LEAST -> comparison >= 0;
      case GREATER_THAN -> comparison > 0;
      case NOT_EQUAL_TO -> comparison != 0;
    };
  }
}
