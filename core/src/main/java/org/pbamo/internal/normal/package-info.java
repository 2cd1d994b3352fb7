/** A sum and its partition in the paper's normal form. Nothing is written to get there. Not API. */
@NullMarked
package org.pbamo.internal.normal;

import org.jspecify.annotations.NullMarked;
