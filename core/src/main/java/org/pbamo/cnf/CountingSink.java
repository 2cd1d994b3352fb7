package org.pbamo.cnf;

/** A sink that measures an encoding and keeps none of it. */
public final class CountingSink implements ClauseSink {
  private final int inputVariables;
  private int variables;
  private long clauses;

  /** A sink whose new variables come after the caller's 1 to {@code inputVariables}. */
  public CountingSink(int inputVariables) {
    if (inputVariables < 0) {
      throw new IllegalArgumentException(
          "a CountingSink needs the number of your variables, which is 0 or more, not "
              + inputVariables);
    }
    this.inputVariables = inputVariables;
    variables = inputVariables;
  }

  @Override
  public int newVariable() {
    variables = Math.incrementExact(variables);
    return variables;
  }

  @Override
  public void addClause(int... literals) {
    clauses++;
  }

  /** The highest variable, the caller's included. */
  public int variables() {
    return variables;
  }

  /** The number of clauses so far. */
  public long clauses() {
    return clauses;
  }

  int inputVariables() {
    return inputVariables;
  }
}
