package org.pbamo.cli;

import java.time.Duration;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a time limit, which may have decimals. */
final class Seconds implements ITypeConverter<Duration> {
  @Override
  public Duration convert(String text) {
    if (!text.matches("\\d+\\.?\\d*|\\.\\d+")) {
      throw new TypeConversionException("'" + text + "' is no number of seconds");
    }
    // Over a century is as good as no limit, and leaves room to add to it.
    return Duration.ofNanos((long) (Math.min(Double.parseDouble(text), 4e9) * 1e9));
  }
}
