/** Local search, which proposes models and proves nothing. Not API. */
@NullMarked
package org.pbamo.sat4j.internal.local;

import org.jspecify.annotations.NullMarked;
