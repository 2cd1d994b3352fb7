package org.pbamo.sat4j;

import java.time.Duration;
import java.util.Map;

/** The statistics as a record, which is not public so that it can gain components. */
record Counts(
    Duration elapsed,
    long iterations,
    long solverCalls,
    long variablesAdded,
    long clausesAdded,
    long conflicts,
    long learnedClausesKept,
    long nodes,
    long work,
    String strategy,
    Map<String, Duration> timeByStrategy)
    implements Statistics {}
