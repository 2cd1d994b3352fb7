package org.pbamo.internal.mip.cuts;

import java.util.ArrayList;
import java.util.List;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.Indices;

/** Picks cuts by efficacy and orthogonality (Achterberg, 2007). */
final class CutSelection {
  /** The least distance from the point at which a cut is worth a row. */
  private static final double MIN_EFFICACY = 1e-3;

  private CutSelection() {}

  /** The deepest cuts, less those that are nearly parallel to a deeper one. */
  static List<Cut> diverse(
      List<Cut> cuts, Point point, int most, double maxCosine, WorkLimit workLimit) {
    double[] norms = new double[cuts.size()];
    double[] efficacies = new double[cuts.size()];
    for (int at = 0; at < norms.length; at++) {
      norms[at] = norm(cuts.get(at));
      efficacies[at] = violation(cuts.get(at), point) / norms[at];
    }
    List<Cut> chosen = new ArrayList<>();
    double[] byColumn = new double[point.columns()];
    for (int at : Indices.byFallingScore(norms.length, each -> efficacies[each])) {
      if (efficacies[at] >= MIN_EFFICACY && chosen.size() < most) {
        chosen.add(cuts.get(at));
        scatter(cuts.get(at), 1 / norms[at], byColumn);
        for (int other = 0; other < norms.length; other++) {
          if (dot(cuts.get(other), byColumn) > maxCosine * norms[other]) {
            efficacies[other] = 0;
          }
          workLimit.spend(2L * cuts.get(other).codes().length);
        }
        scatter(cuts.get(at), 0, byColumn);
      }
    }
    return chosen;
  }

  private static double norm(Cut cut) {
    double squares = 0;
    for (long weight : cut.weights()) {
      squares += (double) weight * weight;
    }
    return Math.sqrt(squares);
  }

  private static double violation(Cut cut, Point point) {
    double violation = (double) -cut.bound();
    for (int term = 0; term < cut.codes().length; term++) {
      violation += cut.weights()[term] * point.valueOf(cut.codes()[term]);
    }
    return violation;
  }

  private static void scatter(Cut cut, double factor, double[] byColumn) {
    for (int term = 0; term < cut.codes().length; term++) {
      byColumn[cut.codes()[term] >> 1] = factor * coefficient(cut, term);
    }
  }

  private static double dot(Cut cut, double[] byColumn) {
    double product = 0;
    for (int term = 0; term < cut.codes().length; term++) {
      product += byColumn[cut.codes()[term] >> 1] * coefficient(cut, term);
    }
    return product;
  }

  private static double coefficient(Cut cut, int term) {
    return (double) cut.weights()[term] * (1 - 2 * (cut.codes()[term] & 1));
  }
}
