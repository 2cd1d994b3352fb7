package org.pbamo.opb;

import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.pbamo.model.Constraint;
import org.pbamo.model.Problem;
import org.pbamo.model.Relation;
import org.pbamo.model.Sum;

/** Writes a {@link Strict} problem as text. */
final class Printer {
  private Printer() {}

  static void print(Problem problem, Writer out) throws IOException {
    out.write(header(problem) + "\n");
    if (problem.decimalPlaces() > 0) {
      out.write("* The costs are the problem's times 10^" + problem.decimalPlaces() + ".\n");
    }
    if (problem.goal() == Problem.Goal.MINIMIZE) {
      out.write("min: " + text(problem.objective()) + " ;\n");
    } else if (problem.goal() == Problem.Goal.MINIMIZE_BROKEN) {
      out.write("soft: " + problem.top().map(top -> top + " ").orElse("") + ";\n");
    }
    for (Problem.Soft soft : problem.softConstraints()) {
      out.write("[" + soft.cost() + "] " + text(soft.constraint()));
    }
    for (Constraint constraint : problem.constraints()) {
      out.write(text(constraint));
    }
    out.flush();
  }

  private static String header(Problem problem) {
    List<Constraint> rows = new ArrayList<>(problem.constraints());
    problem.softConstraints().forEach(soft -> rows.add(soft.constraint()));
    List<BigInteger> costs = problem.softConstraints().stream().map(Problem.Soft::cost).toList();
    BigInteger totalCost = costs.stream().reduce(BigInteger.ZERO, BigInteger::add);
    int bits = Math.max(totalCost.bitLength(), bits(problem.objective(), BigInteger.ZERO));
    for (Constraint row : rows) {
      bits = Math.max(bits, bits(row.sum(), row.bound()));
    }
    String header =
        "* #variable= "
            + Math.max(1, problem.variableCount())
            + " #constraint= "
            + rows.size()
            + " #equal= "
            + rows.stream().filter(row -> row.relation() == Relation.EQUAL_TO).count()
            + " intsize= "
            + bits;
    if (problem.goal() != Problem.Goal.MINIMIZE_BROKEN) {
      return header;
    }
    return header
        + " #soft= "
        + costs.size()
        + " #mincost= "
        + costs.stream().reduce(BigInteger::min).orElse(BigInteger.ZERO)
        + " #maxcost= "
        + costs.stream().reduce(BigInteger.ZERO, BigInteger::max)
        + " #sumcost= "
        + totalCost;
  }

  private static int bits(Sum sum, BigInteger bound) {
    BigInteger total = bound.abs();
    for (int term = 0; term < sum.size(); term++) {
      total = total.add(sum.exactWeight(term).abs());
    }
    return total.bitLength();
  }

  private static String text(Constraint constraint) {
    return text(constraint.sum())
        + " "
        + constraint.relation().symbol()
        + " "
        + constraint.bound()
        + " ;\n";
  }

  /** The strict format has no empty sum. */
  private static String text(Sum sum) {
    return sum.size() == 0 ? "+0 x1" : sum.toString();
  }
}
