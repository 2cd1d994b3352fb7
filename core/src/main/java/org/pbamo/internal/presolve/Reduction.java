package org.pbamo.internal.presolve;

import org.pbamo.internal.clauses.WorkLimit;

/** One way to make a problem smaller, without changing its optimum. */
@FunctionalInterface
interface Reduction {
  /** Looks at the rows once, and notes what can be changed. */
  void find(CodedRows rows, Changes changes, WorkLimit workLimit);
}
