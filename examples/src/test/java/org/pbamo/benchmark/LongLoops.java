package org.pbamo.benchmark;

import java.util.Locale;
import org.pbamo.benchmark.Recording.Step;
import org.pbamo.sat4j.PbAmo;
import org.pbamo.sat4j.SearchOptions;
import org.sat4j.specs.ISolver;

/** Whether time and memory grow over a thousand calls that add nothing. */
public final class LongLoops {
  private static final int CALLS = 1000;
  private static final int STRETCH = 250;

  private LongLoops() {}

  /** Prints a line for each stretch of calls. */
  public static void main(String[] arguments) {
    System.out.println(
        "| Loop | Calls | ms a call | Heap MB | Variables | Constraints |\n|---|---:|---:|---:|---:|---:|");
    LoopKinds.endless(CALLS)
        .forEach(
            (name, loop) -> {
              ISolver solver = org.sat4j.pb.SolverFactory.newDefault();
              solver.newVar(loop.variables());
              PbAmo pb = PbAmo.on(solver);
              for (int done = 0; done < CALLS; done += STRETCH) {
                long start = System.nanoTime();
                for (Step step : loop.steps().subList(done, done + STRETCH)) {
                  step.constraints().forEach(pb::add);
                  pb.minimize(
                      step.objective(), SearchOptions.defaults().withAssumptions(step.assumed()));
                }
                double millis = (System.nanoTime() - start) / 1e6 / STRETCH;
                System.out.printf(
                    Locale.ROOT,
                    "| %s | %d | %.1f | %.1f | %d | %d |%n",
                    name,
                    done + STRETCH,
                    millis,
                    usedMemory() / 1e6,
                    solver.realNumberOfVariables(),
                    solver.nConstraints());
              }
              // This also keeps the instance from being collected before it is measured.
              System.err.println(name + ": " + pb.choices().size() + " sums were encoded");
            });
  }

  static long usedMemory() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
