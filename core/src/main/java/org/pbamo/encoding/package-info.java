/** Which encoding to use, and which one was used. */
@NullMarked
package org.pbamo.encoding;

import org.jspecify.annotations.NullMarked;
