package org.pbamo.benchmark;

import java.util.Locale;
import java.util.stream.IntStream;
import org.pbamo.Bound;
import org.pbamo.Encoder;
import org.pbamo.cnf.CountingSink;
import org.pbamo.encoding.Encoding;
import org.pbamo.encoding.EncodingOptions;

/** Prints the tables of sizes: beside the paper's, and for a tightening. */
public final class EncodingSizes {
  private static final int CONSTRAINTS = 50;
  private static final int TIGHTENINGS = 50;

  private EncodingSizes() {}

  public static void main(String[] arguments) {
    double logRatios = 0;
    int ratios = 0;
    for (Encoding encoding : PaperShape.ENCODINGS) {
      System.out.print("| " + encoding);
      for (PaperShape shape : PaperShape.values()) {
        long papers = shape.papersClauses(encoding);
        if (papers == 0) {
          System.out.print(" | too large");
          continue;
        }
        long ours = meanClauses(shape, encoding);
        System.out.printf(Locale.ROOT, " | %,d / %,d = %.2f", ours, papers, (double) ours / papers);
        logRatios += Math.log((double) ours / papers);
        ratios++;
      }
      System.out.println(" |");
    }
    System.out.printf(Locale.ROOT, "geometric mean %.2f%n", Math.exp(logRatios / ratios));
    PaperShape.ENCODINGS.forEach(EncodingSizes::printTightening);
  }

  private static Encoder encoder(CountingSink sink, PaperShape shape, Encoding encoding) {
    Encoder encoder = Encoder.on(sink, EncodingOptions.defaults().withEncoding(encoding));
    shape.groups().forEach(encoder::promiseAtMostOne);
    return encoder;
  }

  private static long meanClauses(PaperShape shape, Encoding encoding) {
    CountingSink sink = new CountingSink(shape.variables());
    for (int index = 0; index < CONSTRAINTS; index++) {
      encoder(sink, shape, encoding).add(shape.sum(index).atMost(shape.bound(index, CONSTRAINTS)));
    }
    return sink.clauses() / CONSTRAINTS;
  }

  private static void printTightening(Encoding encoding) {
    PaperShape shape = PaperShape.MMKP2;
    CountingSink sink = new CountingSink(shape.variables());
    Bound bound = encoder(sink, shape, encoding).bound(shape.sum(1));
    bound.atMost(500);
    long first = sink.clauses();
    IntStream.rangeClosed(1, TIGHTENINGS).forEach(step -> bound.atMost(500 - 2L * step));
    System.out.printf(
        Locale.ROOT,
        "| %s | %,d | %,.0f |%n",
        encoding,
        first,
        (double) (sink.clauses() - first) / TIGHTENINGS);
  }
}
