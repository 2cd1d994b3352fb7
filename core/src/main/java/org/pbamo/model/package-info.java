/** Sums, constraints and problems: immutable values over DIMACS literals. */
@NullMarked
package org.pbamo.model;

import org.jspecify.annotations.NullMarked;
