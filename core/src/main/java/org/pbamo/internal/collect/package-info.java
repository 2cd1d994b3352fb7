/** Not API. Primitive collections for the hot paths. */
@NullMarked
package org.pbamo.internal.collect;

import org.jspecify.annotations.NullMarked;
