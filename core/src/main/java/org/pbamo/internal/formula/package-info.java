/** Not API. Takes constraints from rows to clauses: plans everything first, and then writes. */
@NullMarked
package org.pbamo.internal.formula;

import org.jspecify.annotations.NullMarked;
