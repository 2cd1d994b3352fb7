package org.pbamo.internal.circuits;

/**
 * An encoded sum: the one shape of all encodings. Its clauses only define new variables, and
 * exclude no assignment that respects the groups until a bound's literal is made true.
 */
@FunctionalInterface
public interface Circuit {
  /** A literal, maybe a constant, that implies {@code sum ≤ bound}, for a bound in the window. */
  int atMost(long bound);
}
