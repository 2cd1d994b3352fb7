/** Takes constraints from rows to clauses: plans everything first, and then writes. Not API. */
@NullMarked
package org.pbamo.internal.formula;

import org.jspecify.annotations.NullMarked;
