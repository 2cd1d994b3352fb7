package org.pbamo.internal.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/** The groups that single rows state, kept whole so that a large one never turns into pairs. */
final class Cliques {
  /** Literals, in rising order, of which at most one is true. */
  static final class Clique {
    final int[] literals;
    final boolean needsPosting;
    boolean exactlyOne;

    private Clique(int[] literals, boolean needsPosting) {
      this.literals = literals;
      this.needsPosting = needsPosting;
    }

    private boolean contains(int literal) {
      return Arrays.binarySearch(literals, literal) >= 0;
    }
  }

  /** Bounds the work for a literal that is in very many groups. */
  private static final int MOST_PER_LITERAL = 32;

  private final Map<Integer, List<Clique>> byLiteral = new HashMap<>();

  /** Takes an at-most-one row. */
  void addAtMostOne(Row row) {
    add(row.terms().literals(), false);
  }

  /** Takes a group that plain rows imply. */
  void addImplied(int[] literals, boolean exactlyOne) {
    add(literals, false).exactlyOne = exactlyOne;
  }

  /** Takes the heaviest literals of a row, so far as any two of them exceed its bound. */
  void addHeaviest(Row row) {
    Terms terms = row.terms();
    int[] order = terms.heaviestFirst();
    int size = 1;
    while (size < order.length
        && terms.weight(order[size - 1]) + terms.weight(order[size]) > row.bound()) {
      size++;
    }
    if (size > 2) {
      add(Arrays.stream(order, 0, size).map(terms::literal).toArray(), true);
    }
  }

  /** Marks as exactly-one the groups that contain this clause. */
  void noteClause(Row row) {
    Terms negations = row.terms();
    if (negations.size() == 0) {
      return;
    }
    for (Clique clique : containing(-negations.literal(0))) {
      int term = 1;
      while (term < negations.size() && clique.contains(-negations.literal(term))) {
        term++;
      }
      clique.exactlyOne |= term == negations.size();
    }
  }

  List<Clique> containing(int literal) {
    return byLiteral.getOrDefault(literal, List.of());
  }

  private Clique add(int[] literals, boolean needsPosting) {
    Arrays.sort(literals);
    Clique clique = new Clique(literals, needsPosting);
    for (int literal : literals) {
      List<Clique> cliques = byLiteral.computeIfAbsent(literal, unused -> new ArrayList<>(2));
      if (cliques.size() < MOST_PER_LITERAL) {
        cliques.add(clique);
      } else if (literals.length > 2) {
        Clique smallest = Collections.min(cliques, Comparator.comparingInt(c -> c.literals.length));
        if (smallest.literals.length < literals.length) {
          cliques.set(cliques.indexOf(smallest), clique);
        }
      }
    }
    return clique;
  }
}
