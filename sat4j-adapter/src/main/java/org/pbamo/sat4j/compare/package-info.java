/**
 * Fair comparison with SAT4J's native solving. Start at {@link org.pbamo.sat4j.compare.Comparison}.
 */
@NullMarked
package org.pbamo.sat4j.compare;

import org.jspecify.annotations.NullMarked;
