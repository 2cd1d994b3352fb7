/** Primitive collections for the hot paths. Not API. */
@NullMarked
package org.pbamo.internal.collect;

import org.jspecify.annotations.NullMarked;
