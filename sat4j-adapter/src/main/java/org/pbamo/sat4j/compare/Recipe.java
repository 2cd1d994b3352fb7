package org.pbamo.sat4j.compare;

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
record Recipe(EncodingOptions encoding, SearchOptions search, @Nullable Loop loop) {
  /** How a plain linear search gets each new bound into a solver. */
  enum Loop {
    TIGHTEN,
    REENCODE,
    RESTART
  }

  static Recipe parse(String name) {
    Recipe recipe =
        new Recipe(
            EncodingOptions.defaults(), SearchOptions.defaults().withLastingBounds(true), null);
    for (String setting : name.toLowerCase(Locale.ROOT).split("/", -1)) {
      recipe = recipe.with(setting);
    }
    return recipe;
  }

  private Recipe with(String setting) {
    for (Search strategy : Search.values()) {
      if (setting.equals(strategy.toString())) {
        return new Recipe(encoding, search.withSearch(strategy), loop);
      }
    }
    for (Mechanism mechanism : Mechanism.values()) {
      if (setting.equals("no-" + mechanism)) {
        return new Recipe(encoding, search.without(mechanism), loop);
      }
    }
    for (Loop plain : Loop.values()) {
      if (setting.equalsIgnoreCase(plain.name())) {
        return new Recipe(encoding, search, plain);
      }
    }
    try {
      return switch (setting) {
        case "no-amo" -> new Recipe(encoding.withGroups(false), search, loop);
        case "no-ladders" -> new Recipe(encoding.withLadders(false), search, loop);
        default -> new Recipe(encoding.withEncodingNamed(setting), search, loop);
      };
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "'"
              + setting
              + "' is no solver or setting. Try Default, Resolution, CuttingPlanes,"
              + " RoundingSat, tighten, reencode, restart, or an encoding as in auto or"
              + " gmto/no-amo/linear",
          e);
    }
  }
}
