package org.pbamo.opb;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.pbamo.model.Problem;

/** Reads OPB and WBO in the dialects that occur, and writes them in the strict one. */
public final class Opb {
  private Opb() {}

  /** Reads a file, plain or packed with gzip, ignoring warnings. */
  public static Problem read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString(), warning -> {});
    }
  }

  /**
   * Reads a stream to its end, and leaves it open. It also takes CNF, WCNF, LP and MPS, and {@link
   * ProblemFile} tells which it was. It unpacks gzip, and names any other compression in its error.
   *
   * <p>If the variables are called {@code x1}, {@code x2} and so on, without vast gaps, {@code xI}
   * is variable I. Otherwise they are numbered as they first occur. Products come after them.
   *
   * @param name what messages call the stream
   * @param warnings told if the header's counts disagree with the rest, and of each kind of guess
   * @throws OpbSyntaxException if the text is broken or past a limit
   * @throws java.io.InterruptedIOException if the thread is interrupted
   */
  public static Problem read(InputStream in, String name, Consumer<String> warnings)
      throws IOException {
    return ProblemFile.read(in, name, warnings).problem();
  }

  /**
   * Writes the competition's strict linear format: WBO if there are soft constraints, else OPB.
   * Variable I is {@code xI}, no literal is negated, and the only relations are {@code >=} and
   * {@code =}.
   *
   * <p>A problem that is already in those terms reads back equal, unless nearly all its variables
   * are unused. Any other reads back with the same solutions and values, except that a maximum has
   * become the minimum of the negated sum. Each {@code ≠}, and each conditional soft constraint,
   * takes new variables. So does the constant that negated literals leave in an objective. The
   * format has no decimals, so the costs lose their {@link Problem#decimalPlaces decimal point}.
   */
  public static void write(Problem problem, Writer out) throws IOException {
    Printer.print(Strict.of(problem), out);
  }
}
