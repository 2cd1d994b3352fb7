package org.pbamo.cnf;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;

/**
 * A sink that streams DIMACS CNF. The format states its counts first, so encode twice: into a
 * {@link CountingSink}, then into this. The same input always gives the same clauses.
 *
 * <p>A failed write surfaces as {@link UncheckedIOException}.
 */
public final class DimacsWriter implements ClauseSink {
  private final Writer out;
  private final CountingSink announced;
  private final CountingSink written;
  private final StringBuilder line = new StringBuilder();

  /** Writes the header for the formula that was counted. */
  public DimacsWriter(Writer out, CountingSink counted) throws IOException {
    this.out = out;
    announced = counted;
    written = new CountingSink(counted.inputVariables());
    out.write("p cnf " + counted.variables() + " " + counted.clauses() + "\n");
  }

  @Override
  public int newVariable() {
    return written.newVariable();
  }

  @Override
  public void addClause(int... literals) {
    written.addClause(literals);
    line.setLength(0);
    for (int literal : literals) {
      line.append(literal).append(' ');
    }
    try {
      out.append(line.append("0\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Flushes the output, which stays open.
   *
   * @throws IllegalStateException if the formula was not the one counted
   */
  public void finish() throws IOException {
    out.flush();
    if (written.clauses() != announced.clauses() || written.variables() != announced.variables()) {
      throw new IllegalStateException(
          "the DIMACS header is wrong: give the CountingSink and the DimacsWriter the same calls");
    }
  }
}
