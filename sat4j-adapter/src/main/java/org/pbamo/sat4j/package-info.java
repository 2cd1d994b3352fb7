/**
 * Encoding into, and optimising with, a live SAT4J solver. Start at {@link org.pbamo.sat4j.PbAmo}.
 */
@NullMarked
package org.pbamo.sat4j;

import org.jspecify.annotations.NullMarked;
