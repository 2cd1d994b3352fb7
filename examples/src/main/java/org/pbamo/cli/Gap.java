package org.pbamo.cli;

import java.math.BigDecimal;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a gap as a fraction or a percentage. */
final class Gap implements ITypeConverter<Double> {
  @Override
  public Double convert(String text) {
    if (!text.matches("(\\d{1,9}\\.?\\d*|\\.\\d+)([eE]-\\d{1,2})?%?")) {
      throw new TypeConversionException("'" + text + "' is no gap, such as 0.01 or 1%");
    }
    return new BigDecimal(text.replace("%", ""))
        .movePointLeft(text.endsWith("%") ? 2 : 0)
        .doubleValue();
  }
}
