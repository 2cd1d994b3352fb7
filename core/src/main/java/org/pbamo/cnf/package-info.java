/** Where clauses go. */
@NullMarked
package org.pbamo.cnf;

import org.jspecify.annotations.NullMarked;
