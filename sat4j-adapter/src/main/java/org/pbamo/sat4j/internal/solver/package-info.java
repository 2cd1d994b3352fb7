/** Not API. Everything that knows how SAT4J 2.3.6 really behaves. */
@NullMarked
package org.pbamo.sat4j.internal.solver;

import org.jspecify.annotations.NullMarked;
