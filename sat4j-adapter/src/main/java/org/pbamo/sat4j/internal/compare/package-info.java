/** Runs the contenders of a comparison as processes, and reads what they print. Not API. */
@NullMarked
package org.pbamo.sat4j.internal.compare;

import org.jspecify.annotations.NullMarked;
