package org.pbamo.sat4j.internal.mip.cuts;

/** The inequality {@code Σ weight · code ≤ bound}, for distinct columns and a bound from 0. */
@SuppressWarnings("ArrayRecordComponent") // Cuts are never compared.
public record Cut(int[] codes, long[] weights, long bound) {}
