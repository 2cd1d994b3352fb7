package org.pbamo.cli;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.apache.commons.cli.Options;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.lzma.LZMACompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.pbamo.opb.ProblemFile;
import org.pbamo.opb.ReadOptions;

/** Reads a problem from a file or standard input, compressed or not. */
final class ProblemFiles {
  /** Enough for the dictionary of {@code xz -9}. */
  private static final int XZ_KIBIBYTES = 100 * 1024;

  private static final int SIGNATURE_LENGTH = 6;

  /** Those of the signatures of lzma, xz and bzip2. */
  private static final String FIRST_BYTES = "]\u00FDB";

  static final String HELP =
      "OPB, WBO, CNF, WCNF, LP or MPS, maybe compressed; - for standard input.";

  interface Parser<T> {
    T parse(InputStream in, String name) throws IOException;
  }

  private ProblemFiles() {}

  static void addFlags(Options flags) {
    flags.addOption(
        Arguments.flag(
            "round", "Give continuous columns whole values only; no optimum is then claimed."));
    flags.addOption(
        Arguments.flag("cap", "N", "Search a column that has no bound up to this size."));
  }

  static ReadOptions options(Arguments arguments) {
    ReadOptions options = ReadOptions.defaults().withRounding(arguments.has("round"));
    try {
      return arguments.has("cap") ? options.withCap(arguments.number("cap", 0)) : options;
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
  }

  static ProblemFile read(Path file, ReadOptions options, Console console)
      throws BadInputException {
    return read(
        file,
        console,
        (in, name) ->
            ProblemFile.read(in, name, options, warning -> console.warn("warning: " + warning)));
  }

  static <T> T read(Path file, Console console, Parser<T> parser) throws BadInputException {
    boolean standardInput = file.toString().equals("-");
    String name = standardInput ? "standard input" : file.toString();
    try (InputStream raw = standardInput ? console.in() : open(file);
        InputStream in = decompressed(raw)) {
      return parser.parse(in, name);
    } catch (IOException e) {
      throw BadInputException.of(name, e);
    }
  }

  /** Unlike the stream of Files.newInputStream, this one also works on a named pipe. */
  private static InputStream open(Path file) throws IOException {
    if (!Files.exists(file)) {
      throw new NoSuchFileException(file.toString());
    }
    if (Files.isDirectory(file)) {
      throw new IOException("found a folder, expected a file");
    }
    return new java.io.FileInputStream(file.toFile());
  }

  /** Goes by the first bytes, not by the name. The library unpacks gzip, and names the rest. */
  private static InputStream decompressed(InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(raw);
    in.mark(SIGNATURE_LENGTH);
    byte[] start = in.readNBytes(SIGNATURE_LENGTH);
    in.reset();
    // Loading the unpackers takes longer than reading a small problem.
    if (start.length == 0 || FIRST_BYTES.indexOf(start[0] & 0xFF) < 0) {
      return in;
    }
    if (LZMACompressorInputStream.matches(start, start.length)) {
      return LZMACompressorInputStream.builder()
          .setInputStream(in)
          .setMemoryLimitKiB(XZ_KIBIBYTES)
          .get();
    }
    if (XZCompressorInputStream.matches(start, start.length)) {
      return XZCompressorInputStream.builder()
          .setInputStream(in)
          .setDecompressConcatenated(true)
          .setMemoryLimitKiB(XZ_KIBIBYTES)
          .get();
    }
    return BZip2CompressorInputStream.matches(start, start.length)
        ? new BZip2CompressorInputStream(in, true)
        : in;
  }
}
