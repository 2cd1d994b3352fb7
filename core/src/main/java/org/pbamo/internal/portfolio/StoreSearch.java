package org.pbamo.internal.portfolio;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pbamo.encoding.EncodingOptions;
import org.pbamo.internal.formula.CdclSink;
import org.pbamo.internal.formula.Formula;
import org.pbamo.internal.sat.CdclSolver;
import org.pbamo.internal.shared.Objective;
import org.pbamo.internal.shared.ObjectiveBounds;
import org.pbamo.internal.shared.Parameters;
import org.pbamo.internal.shared.Settings;
import org.pbamo.internal.store.ConstraintStore;
import org.pbamo.internal.store.Version;

/**
 * The search of a store that someone else writes to, in a SAT solver of its own. The caller's
 * variables keep their numbers there, and the auxiliary ones begin well above them, to leave room
 * for more.
 */
public final class StoreSearch {
  private static final int LEAST_ROOM = 64;

  private final int reserved;
  private final CdclSink sink;
  private final Formula formula;
  private final Optimizer optimizer;

  // The last query, its sum, and what the search has found out about that sum.
  private @Nullable Query searchedFor;
  private Objective objective = Objective.ANY_MODEL;
  private @Nullable ObjectiveBounds known;
  private Version version = Version.EMPTY;

  /**
   * For the caller's variables so far, and the highest number that they have. It throws unless that
   * {@link #fits fits}.
   */
  public StoreSearch(
      ConstraintStore store, EncodingOptions options, BitSet variables, int highest) {
    reserved = withRoom(highest);
    sink = new CdclSink(reserved);
    sink.admit(variables);
    formula = new Formula(sink, options, store);
    optimizer = new Optimizer(formula, sink.solver());
  }

  /** Whether the heap has room for the search of a caller whose variables go up to this one. */
  public static boolean fits(int highest) {
    return CdclSink.fits(withRoom(highest));
  }

  /**
   * Comes before each call, with all the caller's variables. Says if the search is still of use. It
   * is not once they have outgrown their room, or after a removal that it cannot {@link
   * Formula#followRemovals follow}.
   */
  public boolean follow(BitSet variables, int highest) {
    if (highest > reserved || !formula.followRemovals()) {
      return false;
    }
    sink.admit(variables);
    return true;
  }

  public Optimizer optimizer() {
    return optimizer;
  }

  public CdclSolver solver() {
    return sink.solver();
  }

  /** Encodes what the store has gained. It can be stopped. */
  public void encodeNewConstraints(Settings settings) {
    formula.encodeNewConstraints(settings.parameters().has(Parameters.Feature.LAZY_ENCODING));
  }

  /** Whether its search can go on with this query. */
  public boolean isSearchingFor(Query query) {
    ConstraintStore store = formula.store();
    return query.isAboutTheSameAs(searchedFor)
        && store.addedAfter(version.number()).isEmpty()
        && !store.hasLostAnyOf(version);
  }

  /**
   * Encodes what the store has gained, and answers a query unless the run ends first. The objective
   * is constant.
   */
  public ObjectiveBounds answer(Query query, Objective constant, Settings settings, Run run) {
    ObjectiveBounds latest = isSearchingFor(query) ? known : null;
    if (latest == null || !query.isAnsweredBy(latest)) {
      if (searchedFor == null || !query.sum().equals(searchedFor.sum())) {
        objective = Objective.minimizing(List.of(query.sum()));
      }
      searchedFor = query;
      version = formula.store().version();
      known = null;
      latest =
          run.call().runUntilStopped(() -> encodeNewConstraints(settings))
              ? optimizer.searches().searchUntilAnswered(query, objective, settings, run)
              : new ObjectiveBounds(objective, query.assumptions());
      known = latest;
    }
    return query.outcomeOf(latest, constant, run.progress());
  }

  private static int withRoom(int highest) {
    return highest + highest / 2 + LEAST_ROOM;
  }
}
