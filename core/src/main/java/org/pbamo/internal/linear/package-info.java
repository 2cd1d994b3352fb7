/** Linear programs as LP and MPS files state them, and the way to and from a problem. Not API. */
@NullMarked
package org.pbamo.internal.linear;

import org.jspecify.annotations.NullMarked;
