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

  /** The relation that holds exactly where this one does not. */
  public Relation negated() {
    return switch (this) {
      case LESS_THAN -> AT_LEAST;
      case AT_MOST -> GREATER_THAN;
      case EQUAL_TO -> NOT_EQUAL_TO;
      case AT_LEAST -> LESS_THAN;
      case GREATER_THAN -> AT_MOST;
      case NOT_EQUAL_TO -> EQUAL_TO;
    };
  }
}
