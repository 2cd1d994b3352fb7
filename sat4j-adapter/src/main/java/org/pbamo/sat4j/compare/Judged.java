package org.pbamo.sat4j.compare;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** An outcome as a record, which is not public so that it can gain components. */
record Judged(
    String contender,
    Verdict verdict,
    boolean isSolved,
    Duration time,
    Optional<BigInteger> value,
    List<Improvement> improvements,
    OptionalLong clauses,
    String note)
    implements Outcome {}
