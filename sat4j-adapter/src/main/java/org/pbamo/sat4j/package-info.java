/**
 * Encoding into, and optimising with, a live SAT4J solver. Start at {@link org.pbamo.sat4j.PbAmo},
 * or at {@link org.pbamo.sat4j.SolverFactory} to keep a SAT4J program as it is.
 */
@NullMarked
package org.pbamo.sat4j;

import org.jspecify.annotations.NullMarked;
