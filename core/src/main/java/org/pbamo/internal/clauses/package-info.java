/** The last stop before the sink: constants, shared gates and at-most-one clauses. Not API. */
@NullMarked
package org.pbamo.internal.clauses;

import org.jspecify.annotations.NullMarked;
