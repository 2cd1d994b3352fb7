package org.pbamo.internal.portfolio;

import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.internal.formula.CdclSink;
import org.pbamo.internal.formula.ConstraintSink;
import org.pbamo.internal.formula.Formula;
import org.pbamo.internal.shared.Call;
import org.pbamo.internal.shared.Deadline;
import org.pbamo.internal.shared.Objective;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.Parameters;
import org.pbamo.internal.shared.Settings;

/** A formula and its search in our own clause learning, with no solver that the caller can see. */
public final class StandaloneBackend implements Backend {
  private final CdclSink sink = new CdclSink();
  private final Formula formula;
  private final Optimizer optimizer;

  public StandaloneBackend(EncodingOptions options) {
    formula = new Formula(sink, options);
    optimizer = new Optimizer(formula, sink.solver());
  }

  @Override
  public ConstraintSink constraints() {
    return formula;
  }

  @Override
  public void detectGroups() {
    formula.run(formula::startDetecting);
  }

  @Override
  public void checkEncodable(Objective objective) {
    optimizer.checkEncodable(objective);
  }

  @Override
  public <T> T call(
      Deadline deadline,
      Settings settings,
      Supplier<Task> prepare,
      BiFunction<Task, Call, T> body) {
    return formula.guarded(
        () -> {
          Call call = optimizer.call(deadline);
          return body.apply(prepare.get(), call);
        });
  }

  @Override
  public ObjectiveBounds search(Task task, Settings settings, Run run) {
    boolean lazily = settings.parameters().has(Parameters.Feature.LAZY_ENCODING);
    return run.call().runUntilStopped(() -> encode(task, lazily))
        ? task.search(optimizer, settings, run)
        : new ObjectiveBounds(task.objective(), settings.assumptions());
  }

  private void encode(Task task, boolean lazily) {
    if (task.problem() != null) {
      formula.add(task.problem(), formula.options().detection(), lazily);
    }
    formula.catchUp();
    if (!lazily) {
      sink.solver().encodeAllRows();
    }
  }
}
