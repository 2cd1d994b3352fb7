package org.pbamo.internal.formula;

import java.util.function.IntSupplier;
import org.pbamo.cnf.ClauseSink;

/** Writes into a sink, but takes its variables from elsewhere. */
record RelayedSink(ClauseSink sink, IntSupplier variables) implements ClauseSink {
  @Override
  public int newVariable() {
    return variables.getAsInt();
  }

  @Override
  public void addClause(int... literals) {
    sink.addClause(literals);
  }
}
