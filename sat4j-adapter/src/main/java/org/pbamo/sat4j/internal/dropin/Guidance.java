package org.pbamo.sat4j.internal.dropin;

import org.jspecify.annotations.Nullable;
import org.sat4j.pb.ObjectiveFunction;
import org.sat4j.specs.ISolverService;
import org.sat4j.specs.SearchListener;

/** What the caller has set that changes the course of a call, but not its answer. */
record Guidance(
    @Nullable ObjectiveFunction objective, @Nullable SearchListener<ISolverService> listener) {}
