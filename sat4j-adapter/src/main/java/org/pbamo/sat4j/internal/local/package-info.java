/** Not API. Local search, which proposes models and proves nothing. */
@NullMarked
package org.pbamo.sat4j.internal.local;

import org.jspecify.annotations.NullMarked;
