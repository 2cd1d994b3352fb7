/**
 * Problem files. {@link org.pbamo.opb.ProblemFile} reads OPB, WBO, CNF, WCNF, LP and MPS. {@link
 * org.pbamo.opb.Opb}, {@link org.pbamo.opb.Lp} and {@link org.pbamo.opb.Mps} write.
 */
@NullMarked
package org.pbamo.opb;

import org.jspecify.annotations.NullMarked;
