/**
 * Cutting planes, one {@link org.pbamo.sat4j.internal.mip.cuts.Separator} for each kind. Not API.
 */
@NullMarked
package org.pbamo.sat4j.internal.mip.cuts;

import org.jspecify.annotations.NullMarked;
