package org.pbamo.cnf;

/** Receives an encoding: a solver, a file, or anything else that takes clauses. */
public interface ClauseSink {
  /** A variable that nobody has used yet, and that nobody else will be given. */
  int newVariable();

  /** Takes a clause of DIMACS literals, which may be empty. The array is the sink's to keep. */
  void addClause(int... literals);
}
