package org.pbamo.sat4j;

import java.util.Locale;

/** A part of the search that can be switched off. None of them changes an optimum. */
public enum Mechanism {
  /** Decisions follow the best model so far. Not used by binary search. */
  BEST_PHASES,
  /** Has no effect, and is accepted for the sake of programs that name it. */
  IMPLIED_CONSTRAINTS,
  /** The bound rises with each set of costs that cannot all be avoided. Alternating search only. */
  CORES,
  /** Branch and cut on a linear relaxation, and a tree without one. Not used by linear search. */
  BRANCHING,
  /** Local search proposes better models. Alternating search only. */
  LOCAL_SEARCH,
  /**
   * Once a call turns hard, the library's own clause learning searches a copy of the solver's
   * constraints, which is faster.
   */
  FLAT_CLAUSES,
  /**
   * Under {@code auto}, a large problem's weighted constraints stay with a PB solver, and each is
   * encoded once it is often in conflicts. It needs {@link #FLAT_CLAUSES}.
   */
  LAZY_ENCODING,

  /**
   * Most variables keep the values of the best model or of the relaxation, and a small tree sets
   * the rest. Alternating search only.
   */
  NEIGHBOURHOODS,

  /**
   * A second solver searches a copy of the problem in which its symmetries are broken. Alternating
   * search only.
   */
  SYMMETRY,

  /**
   * A hard search moves to a smaller copy of the problem, if simplifying it removes enough.
   * Alternating search only. It needs {@link #FLAT_CLAUSES}.
   */
  PRESOLVE;

  /** The name on the command line, such as {@code best-phases}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
