/** Integer variables as literals that are made on demand. Not API. */
@NullMarked
package org.pbamo.internal.integers;

import org.jspecify.annotations.NullMarked;
