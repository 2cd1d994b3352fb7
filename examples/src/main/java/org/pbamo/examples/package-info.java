/** Programs to copy: one for each use of the library, and for each problem class of the paper. */
@NullMarked
package org.pbamo.examples;

import org.jspecify.annotations.NullMarked;
