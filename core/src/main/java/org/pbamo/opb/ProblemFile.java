package org.pbamo.opb;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.linear.LinearProgram;
import org.pbamo.model.Problem;

/** A problem, and the format that it was read from. */
public final class ProblemFile {
  /** The formats that are read. */
  public enum Format {
    /** OPB or WBO. */
    OPB,

    /** DIMACS CNF. */
    CNF,

    /**
     * Weighted CNF, in the format of before or since 2022. Its soft clauses are soft constraints,
     * or the terms of an objective if some weight is negative.
     */
    WCNF,
    /** CPLEX's LP format. Each column is one of the {@link Problem#integers}, in their order. */
    LP,
    /** Free or fixed MPS, with its columns as in {@link #LP}. */
    MPS
  }

  private final Problem problem;
  private final Format format;

  /** What an LP or MPS file states, before any cap or rounding. */
  private final @Nullable LinearProgram program;

  ProblemFile(Problem problem, Format format) {
    this(problem, format, null);
  }

  private ProblemFile(Problem problem, Format format, @Nullable LinearProgram program) {
    this.program = program;
    this.problem = problem;
    this.format = format;
  }

  /** Reads a file, plain or packed with gzip, ignoring warnings. */
  public static ProblemFile read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString(), warning -> {});
    }
  }

  /**
   * As {@link Opb#read(InputStream, String, Consumer)}, for any of the formats, which it tells by
   * their content. Only for an empty or broken file does the name's extension count. The variables
   * of CNF and WCNF keep their numbers.
   */
  public static ProblemFile read(InputStream in, String name, Consumer<String> warnings)
      throws IOException {
    return read(in, name, ReadOptions.defaults(), warnings);
  }

  /** As {@link #read(InputStream, String, Consumer)}, with options. */
  public static ProblemFile read(
      InputStream in, String name, ReadOptions options, Consumer<String> warnings)
      throws IOException {
    PushbackInputStream raw = new PushbackInputStream(in, Compression.SIGNATURE_LENGTH);
    if (!Compression.isGzip(raw)) {
      return readText(raw, name, options, warnings);
    }
    try (InputStream unpacked = GzipInput.of(raw)) {
      return readText(
          new PushbackInputStream(unpacked, Compression.SIGNATURE_LENGTH), name, options, warnings);
    } catch (EOFException cut) {
      throw new IOException(
          name + ": found the end of the file, expected more compressed data", cut);
    } catch (ZipException broken) {
      throw new IOException(name + ": broken gzip data: " + broken.getMessage(), broken);
    }
  }

  private static ProblemFile readText(
      PushbackInputStream in, String name, ReadOptions options, Consumer<String> warnings)
      throws IOException {
    Compression.refuseIfPacked(in, name);
    Decoder decoder = new Decoder(in);
    Text text = new Text(decoder, name, warnings);
    Format format = Formats.of(text, name);
    if (format == Format.LP || format == Format.MPS) {
      LinearProgram program =
          format == Format.LP ? new LpParser(text).parse() : new MpsParser(text).parse();
      return new ProblemFile(LinearReader.restate(program, options, text), format, program);
    }
    if (format == Format.OPB && Formats.named(name).equals(Optional.of(Format.LP))) {
      text.warn(
          "read as OPB, since its rows end in ';', so every variable is 0 or 1; lp_solve's format is not read");
    }
    try {
      return format == Format.OPB
          ? new ProblemFile(new Parser(text, options).parse(), format)
          : new DimacsParser(text, options, Formats.named(name).equals(Optional.of(Format.CNF)))
              .parse();
    } catch (OpbSyntaxException broken) {
      throw Formats.foreign(decoder.start())
          .map(
              foreign ->
                  text.error(
                      broken.line(),
                      "the " + foreign + " format",
                      "OPB, WBO, CNF, WCNF, MPS or CPLEX's LP"))
          .orElse(broken);
    }
  }

  /**
   * Reads another solver's answer, to this file or to one that was written from its problem, and
   * checks it exactly. The stream stays open.
   *
   * <p>It takes {@code v} lines, and the solution files of SCIP, HiGHS, Gurobi and CBC. A variable
   * without a value is 0, and a value within 10⁻⁶ of a whole number is that number.
   *
   * @param name what messages call the stream
   * @throws OpbSyntaxException if it holds no answer, or names a variable that the problem lacks
   */
  public CheckedSolution check(InputStream answer, String name) throws IOException {
    PushbackInputStream in = new PushbackInputStream(answer, Compression.SIGNATURE_LENGTH);
    Compression.refuseIfPacked(in, name);
    return new SolutionChecker(problem, program, new Text(new Decoder(in), name, warning -> {}))
        .check();
  }

  /** What the file states. */
  public Problem problem() {
    return problem;
  }

  /** How it states it. */
  public Format format() {
    return format;
  }
}
