package org.pbamo.opb;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The sections of an LP file, and the first word of each one's heading. */
enum LpSection {
  MINIMIZE("min", "minimize", "minimise", "minimum"),
  MAXIMIZE("max", "maximize", "maximise", "maximum"),
  ROWS("subject", "such", "st", "s.t.", "st.", "s.t", "lazy", "user"),
  BOUNDS("bounds", "bound"),
  GENERALS("gen", "general", "generals", "int", "integer", "integers"),
  BINARIES("bin", "binary", "binaries"),
  SEMIS("semi", "semis"),
  SOS("sos"),
  END("end");

  private static final Map<String, LpSection> BY_KEYWORD = new HashMap<>();

  static {
    for (LpSection section : values()) {
      for (String keyword : section.keywords.split(" ", -1)) {
        BY_KEYWORD.put(keyword, section);
      }
    }
  }

  private final String keywords;

  LpSection(String... keywords) {
    this.keywords = String.join(" ", keywords);
  }

  static @Nullable LpSection startedBy(String word) {
    return BY_KEYWORD.get(word.toLowerCase(Locale.ROOT));
  }

  boolean isObjective() {
    return this == MINIMIZE || this == MAXIMIZE;
  }

  boolean isList() {
    return this == GENERALS || this == BINARIES || this == SEMIS;
  }
}
