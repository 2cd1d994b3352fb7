package org.pbamo.internal.portfolio;

import java.util.List;

/**
 * Named constraints that cannot all hold.
 *
 * @param isProved false if that is shown only within the caps or the rounding of a file
 */
public record Conflict(List<String> names, boolean isMinimal, boolean isProved) {}
