package org.pbamo.sat4j;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.pbamo.internal.portfolio.BackboneSearch;

/**
 * What is still possible for some literals, from {@link PbAmo#possibilities(int...)}. Immutable.
 *
 * <p>Each literal is in one of the four lists, in the order in which they were given. If there is
 * no model, they are all undecided.
 */
public final class Possibilities {
  private final Result result;
  private final int[] literals;
  private final BackboneSearch search;

  Possibilities(Result result, int[] literals, BackboneSearch search) {
    this.result = result;
    this.literals = literals;
    this.search = search;
  }

  /**
   * The result of the search for any model. If there is none, it tells which assumptions have
   * failed.
   */
  public Result result() {
    return result;
  }

  /** The literals that are true in every model. */
  public int[] forced() {
    return where(literal -> search.isImpossible(-literal));
  }

  /** The literals that are false in every model. */
  public int[] excluded() {
    return where(search::isImpossible);
  }

  /** The literals that are true in some model, and false in another. */
  public int[] free() {
    return where(this::isFree);
  }

  /** The literals that were left when the search was stopped. */
  public int[] undecided() {
    return where(
        literal ->
            !isFree(literal) && !search.isImpossible(literal) && !search.isImpossible(-literal));
  }

  @Override
  public String toString() {
    return result.hasModel()
        ? "forced "
            + Arrays.toString(forced())
            + ", excluded "
            + Arrays.toString(excluded())
            + ", free "
            + Arrays.toString(free())
        : result.toString();
  }

  private boolean isFree(int literal) {
    return search.isPossible(literal) && search.isPossible(-literal);
  }

  private int[] where(IntPredicate test) {
    return Arrays.stream(literals).filter(test).toArray();
  }
}
