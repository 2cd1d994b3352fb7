/**
 * The search for an optimum: strategies that share bounds, and a scheduler that gives them turns.
 * Not API.
 *
 * <p>Three lifetimes are kept apart. An {@link org.pbamo.sat4j.internal.search.Optimizer} holds
 * what is known about the constraints, a {@link
 * org.pbamo.sat4j.internal.search.MultilevelMinimization} what is known about one objective, and a
 * {@link org.pbamo.sat4j.internal.search.Call} the deadline.
 */
@NullMarked
package org.pbamo.sat4j.internal.search;

import org.jspecify.annotations.NullMarked;
