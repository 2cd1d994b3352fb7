package org.pbamo.internal.rows;

import java.math.BigInteger;

/** An inequality whose weights total more than a {@code long} holds, even when simplified. */
public record HugeRow(Linear exactTerms, BigInteger exactBound) implements Inequality {}
