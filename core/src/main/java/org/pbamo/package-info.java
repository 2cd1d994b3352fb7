/** The entry point for encoding into any {@link org.pbamo.cnf.ClauseSink}. */
@NullMarked
package org.pbamo;

import org.jspecify.annotations.NullMarked;
