/**
 * The search for an optimum: strategies that share bounds, and a scheduler that gives them turns.
 * Not API.
 *
 * <p>Lifetimes are kept apart. An {@link org.pbamo.sat4j.internal.search.Optimizer} and its {@link
 * org.pbamo.sat4j.internal.search.SearchSpace} hold what is known about the constraints, an {@link
 * org.pbamo.sat4j.internal.search.ObjectiveMemory} what is known about one cost, a {@link
 * org.pbamo.sat4j.internal.search.MultilevelMinimization} one search until its gap is closed, and a
 * {@link org.pbamo.sat4j.internal.search.Call} the deadline.
 */
@NullMarked
package org.pbamo.sat4j.internal.search;

import org.jspecify.annotations.NullMarked;
