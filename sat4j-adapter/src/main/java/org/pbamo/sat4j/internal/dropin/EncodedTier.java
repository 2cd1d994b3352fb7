package org.pbamo.sat4j.internal.dropin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.internal.formula.Formula;
import org.pbamo.model.Constraint;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.internal.search.Call;
import org.pbamo.sat4j.internal.search.Deadline;
import org.pbamo.sat4j.internal.search.MultilevelMinimization;
import org.pbamo.sat4j.internal.search.Objective;
import org.pbamo.sat4j.internal.search.ObjectiveBounds;
import org.pbamo.sat4j.internal.search.Optimizer;
import org.pbamo.sat4j.internal.search.Portfolio;
import org.pbamo.sat4j.internal.search.Progress;
import org.pbamo.sat4j.internal.search.Settings;
import org.pbamo.sat4j.internal.search.Solution;
import org.pbamo.sat4j.internal.solver.Sat4jSink;
import org.sat4j.pb.SolverFactory;
import org.sat4j.specs.ISolver;

/**
 * The caller's constraints, encoded into a solver with variables of its own. It answers a question
 * by minimising its sum until a model is within the limit or none can be, and so the steps of a
 * linear search are pauses in one search of ours. Nothing can be removed from it.
 */
final class EncodedTier {
  private static final Portfolio EVERYTHING =
      new Portfolio(Portfolio.Kind.ALTERNATING, true, true, true, true, true);

  private final ISolver engine = SolverFactory.newResolution();
  private final Optimizer optimizer =
      new Optimizer(new Sat4jSink(engine), EncodingOptions.defaults());
  private final ConstraintStore store;
  private final CallersVariables variables;

  /** For each variable of the caller's, ours, or 0. */
  private int[] renamed = {};

  private long lastSerial;
  private long work;
  private @Nullable MultilevelMinimization search;
  private @Nullable Question searchedFor;

  EncodedTier(ConstraintStore store, CallersVariables variables) {
    this.store = store;
    this.variables = variables;
    // In the caller's order, which the partition of a sum follows.
    variables.used().forEach(this::rename);
  }

  boolean contains(Handle handle) {
    return handle.serial <= lastSerial;
  }

  /** Whether its search can go on with this question. */
  boolean isSearchingFor(Question question) {
    return question.isAboutTheSameAs(searchedFor) && store.after(lastSerial).isEmpty();
  }

  /** Whether its search can do no more than the native tier does, and does that worse. */
  boolean hasNothingToOffer() {
    return search != null && search.isOnLargeNumbers();
  }

  /** Its work so far, in steps of a few nanoseconds. */
  long work() {
    return work;
  }

  /**
   * Answers, unless its work reaches a mark first or it has nothing to offer. The last model, if
   * there is one, is where a new search starts.
   */
  Reply answer(
      Question question, @Nullable Assignment lastModel, long until, BooleanSupplier mustStop) {
    MultilevelMinimization going =
        search != null && isSearchingFor(question) ? search : begin(question, lastModel);
    ObjectiveBounds bounds = going.bounds();
    BooleanSupplier answered =
        () -> hasModelFor(question, bounds) || !question.allows(bounds.provenValue());
    if (!bounds.isClosed() && !answered.getAsBoolean()) {
      run(going, answered, until, mustStop);
    }
    if (hasModelFor(question, bounds)) {
      return Reply.of(callersModel(Objects.requireNonNull(bounds.best())));
    }
    if (!question.allows(bounds.provenValue())) {
      return Reply.refuting(question.assumptions());
    }
    if (bounds.isClosed()) {
      Set<Integer> failed =
          Arrays.stream(going.failedAssumptions()).boxed().collect(Collectors.toSet());
      return Reply.refuting(
          Arrays.stream(question.assumptions()).filter(l -> failed.contains(rename(l))).toArray());
    }
    return Reply.unknown();
  }

  /** Takes what its search has written out of the way of the next. */
  void retire() {
    if (search != null) {
      search.close();
    }
    search = null;
    searchedFor = null;
  }

  long conflicts() {
    return optimizer.conflicts();
  }

  Map<String, Number> statistics() {
    return engine.getStat();
  }

  private MultilevelMinimization begin(Question question, @Nullable Assignment lastModel) {
    retire();
    Sum sum = Body.renamed(question.sum(), this::rename);
    Settings settings =
        new Settings(
            EVERYTHING, Arrays.stream(question.assumptions()).map(this::rename).toArray(), false);
    optimizer.prepare(settings, true);
    search = optimizer.minimization(new Objective(sum, false, sum::exactValueIn), settings);
    searchedFor = question;
    if (lastModel != null) {
      search.startFrom(Arrays.stream(lastModel.allLiterals()).map(this::rename).toArray());
    }
    return search;
  }

  private void run(
      MultilevelMinimization going,
      BooleanSupplier answered,
      long until,
      BooleanSupplier mustStop) {
    boolean paused = false;
    try (Call call = optimizer.call(new Deadline(null, mustStop))) {
      paused =
          call.runUntilStopped(
              () -> {
                encodeNewConstraints();
                going.run(
                    call,
                    Progress.UNHEARD,
                    () ->
                        answered.getAsBoolean()
                            || work + call.work() >= until
                            || hasNothingToOffer());
              });
      work += call.work();
    } finally {
      if (!paused) {
        // A strategy that was cut short in the middle of a step cannot go on.
        retire();
      }
    }
  }

  private void encodeNewConstraints() {
    Formula formula = optimizer.formula();
    List<Handle> fresh = store.after(lastSerial);
    List<Constraint> constraints = new ArrayList<>();
    for (Handle handle : fresh) {
      formula.cnf().effort().spend(64L * handle.size());
      constraints.addAll(handle.body.restated(this::rename, formula.variables()::newAuxiliary));
    }
    lastSerial = fresh.isEmpty() ? lastSerial : fresh.get(fresh.size() - 1).serial;
    formula.add(constraints, true);
  }

  private static boolean hasModelFor(Question question, ObjectiveBounds bounds) {
    return bounds.best() != null && question.allows(bounds.bestValue());
  }

  private BitSet callersModel(Solution solution) {
    BitSet model = new BitSet();
    variables
        .used()
        .filter(
            v -> v < renamed.length && solution.isCallers(renamed[v]) && solution.test(renamed[v]))
        .forEach(model::set);
    return model;
  }

  private int rename(int literal) {
    int variable = Math.abs(literal);
    if (variable >= renamed.length) {
      renamed = Arrays.copyOf(renamed, Math.max(variable + 1, renamed.length * 3 / 2));
    }
    if (renamed[variable] == 0) {
      renamed[variable] = optimizer.formula().variables().newForCaller();
      engine.registerLiteral(renamed[variable]);
    }
    return literal > 0 ? renamed[variable] : -renamed[variable];
  }
}
