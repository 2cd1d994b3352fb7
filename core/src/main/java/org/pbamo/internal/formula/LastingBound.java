package org.pbamo.internal.formula;

import org.pbamo.internal.rows.Row;

/**
 * The tightest bound that was written for good on a tracked sum.
 *
 * @param row the bound on its terms over their divisor, which are one object for all its bounds
 */
public record LastingBound(TrackedSum sum, Row row) {}
