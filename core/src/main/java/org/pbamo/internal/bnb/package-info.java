/**
 * Depth-first branch and bound without a linear relaxation. Its nodes take microseconds, and it is
 * bounded by groups and by cores, which suits problems whose relaxation is weak: those with
 * products, with soft clauses, or with dense conflicts. Not API.
 */
@NullMarked
package org.pbamo.internal.bnb;

import org.jspecify.annotations.NullMarked;
