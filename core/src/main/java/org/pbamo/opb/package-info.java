/** Problem files: OPB, WBO, CNF and WCNF. Start at {@link org.pbamo.opb.Opb}. */
@NullMarked
package org.pbamo.opb;

import org.jspecify.annotations.NullMarked;
