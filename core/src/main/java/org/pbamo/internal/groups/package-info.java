/** Known mutexes, and the partition of a sum into groups. Not API. */
@NullMarked
package org.pbamo.internal.groups;

import org.jspecify.annotations.NullMarked;
