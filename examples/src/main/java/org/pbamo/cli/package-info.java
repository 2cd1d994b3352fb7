/** The command line. Its commands and flags are the interface; its classes are not. */
@NullMarked
package org.pbamo.cli;

import org.jspecify.annotations.NullMarked;
