package org.pbamo.internal.circuits;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pbamo.encoding.Encoding;
import org.pbamo.internal.clauses.Cnf;
import org.pbamo.internal.normal.WeightGroup;

/**
 * An encoding, as a way to size and build a circuit. It is given at least two groups, with no
 * weight above the window, and a window within 0 and the sum's maximum less 1.
 *
 * @param estimator about the most clauses that all bounds of the window can take together
 */
public record Scheme(Estimator estimator, Builder builder, Tightening tightening) {
  /** Sizes a circuit in time that is about linear in the sum, writing nothing. */
  @FunctionalInterface
  public interface Estimator {
    double clauses(List<WeightGroup> groups, Window window);
  }

  /** Builds a circuit. */
  @FunctionalInterface
  public interface Builder {
    Circuit build(Cnf cnf, List<WeightGroup> groups, Window window);
  }

  /** What a new bound asks of a circuit. */
  public enum Tightening {
    /** Little or nothing, for any bound up to the first. */
    BUILT_AT_ONCE,
    /** Nothing, but the circuit is the smaller the narrower its window. */
    BUILT_FOR_A_WINDOW,
    /** The parts that earlier bounds did not need, whether it is higher or lower. */
    GROWS
  }

  private static final Map<Encoding, Scheme> SCHEMES =
      Map.of(
          Encoding.MDD, new Scheme(Mdd::estimate, Mdd::build, Tightening.GROWS),
          Encoding.GSWC, new Scheme(Gswc::estimate, Gswc::new, Tightening.BUILT_AT_ONCE),
          Encoding.GGT, new Scheme(Ggt::estimateMinRatio, Ggt::minRatio, Tightening.BUILT_AT_ONCE),
          Encoding.GGT_BALANCED,
              new Scheme(Ggt::estimateBalanced, Ggt::balanced, Tightening.BUILT_AT_ONCE),
          Encoding.RGGT,
              new Scheme(Ggt::estimateMinRatio, Rggt::build, Tightening.BUILT_FOR_A_WINDOW),
          Encoding.GMTO, new Scheme(Gmto::estimate, Gmto::build, Tightening.BUILT_AT_ONCE),
          Encoding.GGPW, new Scheme(Ggpw::estimate, Ggpw::build, Tightening.GROWS),
          Encoding.GLPW, new Scheme(Glpw::estimate, Glpw::new, Tightening.GROWS));

  /** The scheme of any encoding but {@code AUTO}. */
  public static Scheme of(Encoding encoding) {
    return Objects.requireNonNull(SCHEMES.get(encoding));
  }

  /** The estimator's clauses, and those that tie the levels of each group to its literals. */
  public double estimate(List<WeightGroup> groups, Window window) {
    double inputs = 0;
    for (WeightGroup group : groups) {
      inputs += group.width() == 1 || group.isChain() ? 0 : group.width() + 2.0 * group.size() + 1;
    }
    return inputs + estimator.clauses(groups, window);
  }
}
