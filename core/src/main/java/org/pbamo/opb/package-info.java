/**
 * Problem files: OPB, WBO, CNF and WCNF. {@link org.pbamo.opb.Opb} reads them all, and writes the
 * first two.
 */
@NullMarked
package org.pbamo.opb;

import org.jspecify.annotations.NullMarked;
