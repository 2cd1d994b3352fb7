package org.pbamo.model;

import java.util.function.IntPredicate;

/** What the model's values need to know about DIMACS literals. */
final class Literals {
  private Literals() {}

  static int checked(int literal) {
    if (literal == 0 || literal > Sum.MAX_VARIABLE || literal < -Sum.MAX_VARIABLE) {
      throw new IllegalArgumentException(
          literal + " is no literal: use v or -v for a variable v from 1 to " + Sum.MAX_VARIABLE);
    }
    return literal;
  }

  static boolean isTrue(int literal, IntPredicate model) {
    return model.test(Math.abs(literal)) == (literal > 0);
  }

  static String text(int literal) {
    return literal > 0 ? "x" + literal : "~x" + -literal;
  }

  static int variable(int variable) {
    if (checked(variable) < 0) {
      throw new IllegalArgumentException(
          variable + " is a negated literal; give its variable, " + -variable);
    }
    return variable;
  }
}
