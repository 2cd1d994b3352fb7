package org.pbamo.internal.lns;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.mip.RootSolution;

/**
 * The solutions around which neighbourhoods are built. Each is null until it is known.
 *
 * @param best tests whether a literal is true in the incumbent
 * @param relaxation the solution of the root LP
 */
public record Guidance(@Nullable IntPredicate best, @Nullable RootSolution relaxation) {}
