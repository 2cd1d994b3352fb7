package org.pbamo.sat4j.internal.solver;

import org.sat4j.minisat.core.DataStructureFactory;
import org.sat4j.minisat.core.ILits;
import org.sat4j.minisat.core.ISimplifier;
import org.sat4j.minisat.core.LearnedConstraintsDeletionStrategy;
import org.sat4j.minisat.core.LearningStrategy;
import org.sat4j.minisat.core.RestartStrategy;

/** The parts of an engine that SAT4J lets one replace, other than its order. */
record PlugIns(
    ILits vocabulary,
    DataStructureFactory factory,
    ISimplifier simplifier,
    LearningStrategy<?> learning,
    LearnedConstraintsDeletionStrategy deletion,
    RestartStrategy restarts) {}
