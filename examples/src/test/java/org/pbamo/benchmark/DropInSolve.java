package org.pbamo.benchmark;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.sat4j.pb.PBSolverHandle;
import org.sat4j.pb.PseudoOptDecorator;
import org.sat4j.pb.reader.OPBReader2012;
import org.sat4j.reader.ParseFormatException;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.TimeoutException;

/**
 * Solves a strict OPB file as a SAT4J program does, with SAT4J's reader and its own linear search,
 * and prints the competition's lines. Arguments: {@code sat4j} or {@code pbamo}, seconds, the file.
 */
public final class DropInSolve {
  private DropInSolve() {}

  public static void main(String[] arguments) throws IOException, ParseFormatException {
    long deadline = System.nanoTime() + (long) (Double.parseDouble(arguments[1]) * 1e9);
    PseudoOptDecorator solver =
        new PseudoOptDecorator(
            arguments[0].equals("pbamo")
                ? org.pbamo.sat4j.SolverFactory.newDefault()
                : org.sat4j.pb.SolverFactory.newDefault());
    int[] best = null;
    boolean proved = true;
    try {
      new OPBReader2012(new PBSolverHandle(solver)).parseInstance(arguments[2]);
      solver.setTimeoutMs(Math.max(1, (deadline - System.nanoTime()) / 1_000_000));
      while (solver.admitABetterSolution()) {
        best = solver.model();
        if (solver.hasNoObjectiveFunction()) {
          break;
        }
        System.out.println("o " + solver.getObjectiveValue());
        solver.discardCurrentSolution();
      }
    } catch (ContradictionException noBetter) {
      proved = true;
    } catch (TimeoutException e) {
      proved = false;
    }
    if (best == null) {
      System.out.println(proved ? "s UNSATISFIABLE" : "s UNKNOWN");
      return;
    }
    System.out.println(
        proved && !solver.hasNoObjectiveFunction() ? "s OPTIMUM FOUND" : "s SATISFIABLE");
    System.out.println(
        Arrays.stream(best)
            .mapToObj(literal -> (literal < 0 ? " -x" : " x") + Math.abs(literal))
            .collect(Collectors.joining("", "v", "")));
  }
}
