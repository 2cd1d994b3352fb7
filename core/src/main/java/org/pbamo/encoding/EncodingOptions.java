package org.pbamo.encoding;

import java.util.List;
import java.util.Objects;

/** Immutable settings for encoding. Start from {@link #defaults}. */
public final class EncodingOptions {
  private static final EncodingOptions DEFAULTS =
      new EncodingOptions(Encoding.AUTO, true, true, true, 5_000_000);

  private final Encoding encoding;
  private final boolean groups;
  private final boolean detection;
  private final boolean ladders;
  private final long clauseLimit;

  private EncodingOptions(
      Encoding encoding, boolean groups, boolean detection, boolean ladders, long clauseLimit) {
    this.encoding = Objects.requireNonNull(encoding, "encoding");
    this.groups = groups;
    this.detection = detection;
    this.ladders = ladders;
    this.clauseLimit = clauseLimit;
  }

  /** {@link Encoding#AUTO} with groups, detection and ladders, and five million clauses a call. */
  public static EncodingOptions defaults() {
    return DEFAULTS;
  }

  /** Uses this encoding for every sum that is not just a clause or an at-most-one. */
  public EncodingOptions withEncoding(Encoding encoding) {
    return new EncodingOptions(encoding, groups, detection, ladders, clauseLimit);
  }

  /**
   * Uses the encoding of a name on the command line, such as {@code ggt-balanced}, in any case. A
   * classic name, such as {@code bdd} or {@code gtd}, also turns {@link #withGroups groups} off.
   */
  public EncodingOptions withEncodingNamed(String name) {
    for (Encoding candidate : Encoding.values()) {
      if (name.equalsIgnoreCase(candidate.toString())) {
        return withEncoding(candidate);
      }
      if (name.equalsIgnoreCase(candidate.classicName())) {
        return withEncoding(candidate).withGroups(false);
      }
    }
    throw new IllegalArgumentException(
        "there is no encoding '" + name + "': use one of " + List.of(Encoding.values()));
  }

  /** If false, groups are still enforced, but the encodings make no use of them. */
  public EncodingOptions withGroups(boolean groups) {
    return new EncodingOptions(encoding, groups, detection, ladders, clauseLimit);
  }

  /** If false, adding a whole problem, or a search, uses only the groups that single rows state. */
  public EncodingOptions withDetection(boolean detection) {
    return new EncodingOptions(encoding, groups, detection, ladders, clauseLimit);
  }

  /**
   * Whether an exactly-one group tells MDD, GSWC and the totalizers that its weight is at least
   * some value as soon as the cheaper members are ruled out, and whether literals that imply each
   * other in a row are taken as one group.
   */
  public EncodingOptions withLadders(boolean ladders) {
    return new EncodingOptions(encoding, groups, detection, ladders, clauseLimit);
  }

  /**
   * The most clauses that the encodings of one call may take, not counting plain clauses and
   * groups. A call that would pass it throws {@link EncodingTooLargeException}.
   */
  public EncodingOptions withClauseLimit(long clauseLimit) {
    if (clauseLimit < 1) {
      throw new IllegalArgumentException("the clause limit must be positive, not " + clauseLimit);
    }
    return new EncodingOptions(encoding, groups, detection, ladders, clauseLimit);
  }

  /** See {@link #withEncoding}. */
  public Encoding encoding() {
    return encoding;
  }

  /** See {@link #withGroups}. */
  public boolean groups() {
    return groups;
  }

  /** See {@link #withDetection}. */
  public boolean detection() {
    return detection;
  }

  /** See {@link #withLadders}. */
  public boolean ladders() {
    return ladders;
  }

  /** See {@link #withClauseLimit}. */
  public long clauseLimit() {
    return clauseLimit;
  }
}
