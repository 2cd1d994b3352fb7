/**
 * An {@code IPBSolver} that stands in for SAT4J's own. Not API.
 *
 * <p>It keeps the caller's constraints, and has two solvers for them. SAT4J's native one answers
 * what is easy. Our encodings and search take over, on variables of their own, once a call is hard.
 */
@NullMarked
package org.pbamo.sat4j.internal.dropin;

import org.jspecify.annotations.NullMarked;
