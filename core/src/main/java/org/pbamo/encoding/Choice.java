package org.pbamo.encoding;

import java.util.Optional;

/**
 * How one sum was encoded, and why.
 *
 * @param encoding empty if the sum was left to the solver's own propagation
 * @param movingBound true for an objective or another tracked sum, false for a constraint
 * @param terms the number of variables in the sum
 * @param groups the number of groups that they fell into
 * @param estimatedClauses the size expected beforehand, which errs on the high side
 * @param reason a phrase for people to read
 */
public record Choice(
    Optional<Encoding> encoding,
    boolean movingBound,
    int terms,
    int groups,
    long estimatedClauses,
    String reason) {}
