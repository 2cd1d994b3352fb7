package org.pbamo.sat4j.internal.compare;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.sat4j.Mechanism;
import org.pbamo.sat4j.Search;
import org.pbamo.sat4j.SearchOptions;

/**
 * The settings that a contender's name spells out.
 *
 * @param loop the plain loop to run in place of the optimiser, if any
 */
public record ContenderSettings(
    EncodingOptions encoding, SearchOptions search, @Nullable Loop loop) {
  /** How a plain linear search gets each new bound into a solver. */
  public enum Loop {
    /** As the next, but with {@code PbAmo.solve} in place of the solver's own call. */
    STEPS,
    TIGHTEN,
    REENCODE,
    RESTART
  }

  public static ContenderSettings parse(String name) {
    ContenderSettings settings =
        new ContenderSettings(
            EncodingOptions.defaults(), SearchOptions.defaults().withLastingBounds(true), null);
    for (String setting : name.toLowerCase(Locale.ROOT).split("/", -1)) {
      settings = settings.with(setting);
    }
    return settings;
  }

  private ContenderSettings with(String setting) {
    for (Search strategy : Search.values()) {
      if (setting.equals(strategy.toString())) {
        return new ContenderSettings(encoding, search.withSearch(strategy), loop);
      }
    }
    for (Mechanism mechanism : Mechanism.values()) {
      if (setting.equals("no-" + mechanism)) {
        return new ContenderSettings(encoding, search.without(mechanism), loop);
      }
    }
    if (setting.matches("threads-[1-9]\\d{0,8}")) {
      return new ContenderSettings(
          encoding,
          search.withThreads(Integer.parseInt(setting.substring("threads-".length()))),
          loop);
    }
    for (Loop plain : Loop.values()) {
      if (setting.equalsIgnoreCase(plain.name())) {
        return new ContenderSettings(encoding, search, plain);
      }
    }
    try {
      return switch (setting) {
        case "no-amo" -> new ContenderSettings(encoding.withGroups(false), search, loop);
        case "no-ladders" -> new ContenderSettings(encoding.withLadders(false), search, loop);
        default -> new ContenderSettings(encoding.withEncodingNamed(setting), search, loop);
      };
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "'"
              + setting
              + "' is no solver or setting. Try Default, Resolution, CuttingPlanes,"
              + " RoundingSat, steps, tighten, reencode, restart, or an encoding as in auto or"
              + " gmto/no-amo/linear",
          e);
    }
  }
}
