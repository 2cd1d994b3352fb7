/** Constraints as {@code ≤} rows with positive weights, and propagation over them. Not API. */
@NullMarked
package org.pbamo.internal.rows;

import org.jspecify.annotations.NullMarked;
