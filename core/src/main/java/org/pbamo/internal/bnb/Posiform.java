package org.pbamo.internal.bnb;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.Indices;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.collect.Lits;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Row;
import org.pbamo.internal.rows.Terms;

/**
 * A cost as a sum of products of literals, with positive weights (Boros and Hammer, 2002).
 *
 * <p>A linear model states a product or a soft clause through a variable of its own, which has a
 * cost and is forced by a few clauses. Such a variable is no decision: it is cheapest where it is
 * true only if it is forced. So it is eliminated here, with its rows, and the products that force
 * it take over its weight.
 */
final class Posiform {
  // A literal that is forced in more ways is rather a decision than a definition. Ways that exclude
  // each other, such as one for each member of a group, may be many.
  private static final int MOST_PRODUCTS = 64;
  private static final int MOST_OVERLAPPING_PRODUCTS = 4;

  /** The weight is paid if all the factors are true. */
  @SuppressWarnings("ArrayRecordComponent") // Products are never compared.
  record Product(int[] factors, long weight) {}

  /** An eliminated literal is true if all the factors of one of its products are. */
  private record Definition(int literal, List<int[]> products) {}

  private final Exclusions exclusions;
  private final List<Product> products = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<Definition> definitions = new ArrayList<>();

  Posiform(List<Row> original, Terms cost, WorkLimit workLimit) {
    exclusions = new Exclusions(original, workLimit);
    IntList[] rowsOfTerm = rowsOfEachTerm(original, cost, workLimit);
    BitSet eliminatedRows = new BitSet();
    BitSet decisions = variablesOfCountingRows(original);
    // Definitions are in few rows, and the decisions that they depend on are in many.
    for (int term : Indices.byFallingKey(cost.size(), each -> -rowsOfTerm[each].size())) {
      int literal = cost.literal(term);
      List<int[]> forcing =
          decisions.get(Math.abs(literal)) || rowsOfTerm[term].size() > MOST_PRODUCTS
              ? null
              : definitionOf(literal, original, rowsOfTerm[term]);
      if (forcing == null) {
        products.add(new Product(new int[] {literal}, cost.weight(term)));
        continue;
      }
      definitions.add(new Definition(literal, forcing));
      for (int[] product : forcing) {
        products.add(new Product(product, cost.weight(term)));
      }
      for (int row : rowsOfTerm[term].toArray()) {
        eliminatedRows.set(row);
        Terms terms = original.get(row).terms();
        for (int at = 0; at < terms.size(); at++) {
          decisions.set(Math.abs(terms.literal(at)));
        }
        workLimit.spend(200L * terms.size());
      }
    }
    for (int row = 0; row < original.size(); row++) {
      if (!eliminatedRows.get(row)) {
        rows.add(original.get(row));
      }
    }
  }

  List<Product> products() {
    return products;
  }

  /** The rows that mention no eliminated variable. */
  List<Row> rows() {
    return rows;
  }

  /** The true literal of each eliminated variable, given the values of the other variables. */
  int[] eliminatedLiterals(IntPredicate isTrue) {
    int[] literals = new int[definitions.size()];
    for (int at = 0; at < literals.length; at++) {
      Definition definition = definitions.get(at);
      boolean isForced = false;
      for (int[] product : definition.products()) {
        isForced |= areAll(product, isTrue);
      }
      literals[at] = isForced ? definition.literal() : -definition.literal();
    }
    return literals;
  }

  /** Those of the rows that no one literal can satisfy. Such a row defines none of them. */
  private static BitSet variablesOfCountingRows(List<Row> rows) {
    BitSet variables = new BitSet();
    for (Row row : rows) {
      Terms terms = row.terms();
      long heaviest = 0;
      for (int at = 0; at < terms.size(); at++) {
        heaviest = Math.max(heaviest, terms.weight(at));
      }
      for (int at = 0; terms.total() - heaviest > row.bound() && at < terms.size(); at++) {
        variables.set(Math.abs(terms.literal(at)));
      }
    }
    return variables;
  }

  private static IntList[] rowsOfEachTerm(List<Row> rows, Terms cost, WorkLimit workLimit) {
    VariableIndex terms = new VariableIndex();
    IntList[] rowsOfTerm = new IntList[cost.size()];
    for (int term = 0; term < cost.size(); term++) {
      terms.add(cost.literal(term));
      rowsOfTerm[term] = new IntList();
    }
    for (int row = 0; row < rows.size(); row++) {
      Terms inRow = rows.get(row).terms();
      for (int at = 0; at < inRow.size(); at++) {
        int code = terms.find(inRow.literal(at));
        if (code != VariableIndex.ABSENT) {
          rowsOfTerm[code >> 1].add(row);
        }
      }
      workLimit.spend(20L * inRow.size());
    }
    return rowsOfTerm;
  }

  /**
   * Products of which at most one is true, such that a literal's rows all hold if it has the value
   * of their sum. Null if none are found.
   */
  private @Nullable List<int[]> definitionOf(int literal, List<Row> rows, IntList itsRows) {
    List<int[]> forcing = new ArrayList<>();
    List<Row> forbidding = new ArrayList<>();
    for (int number : itsRows.toArray()) {
      Row row = rows.get(number);
      if (Lits.contains(row.terms().literals(), literal)) {
        forbidding.add(row);
      } else if (!addForcingProducts(row, -literal, forcing)) {
        return null;
      }
    }
    for (int[] product : forcing) {
      for (Row row : forbidding) {
        if (!holdsWherever(product, row)) {
          return null;
        }
      }
    }
    // If the literal is false, a row that forbids it must hold whatever else is true.
    for (Row row : forbidding) {
      if (!holdsWherever(new int[] {-literal}, row)) {
        return null;
      }
    }
    return forcing.size() > MOST_PRODUCTS ? null : exclusive(forcing);
  }

  /** Adds the products that make a row rule out one of its literals, and says if that was all. */
  private static boolean addForcingProducts(Row row, int literal, List<int[]> forcing) {
    Terms terms = row.terms();
    IntList others = new IntList();
    long weight = 0;
    for (int at = 0; at < terms.size(); at++) {
      if (terms.literal(at) == literal) {
        weight = terms.weight(at);
      } else {
        others.add(terms.literal(at));
      }
    }
    if (row.isClause() && !others.isEmpty()) {
      forcing.add(others.toArray());
      return true;
    }
    boolean excludesEach = weight == row.bound() && terms.total() - weight <= row.bound();
    for (int at = 0; excludesEach && at < others.size(); at++) {
      forcing.add(new int[] {others.get(at)});
    }
    return excludesEach;
  }

  private static boolean holdsWherever(int[] trueLiterals, Row row) {
    Terms terms = row.terms();
    long most = 0;
    for (int at = 0; at < terms.size(); at++) {
      most += Lits.contains(trueLiterals, -terms.literal(at)) ? 0 : terms.weight(at);
    }
    return most <= row.bound();
  }

  /**
   * Rewrites products so that no two are true together, as in {@code a ∨ b = a + ¬a·b}. Null if
   * that would take more products.
   */
  private @Nullable List<int[]> exclusive(List<int[]> products) {
    List<int[]> rewritten = new ArrayList<>();
    for (int at = 0; at < products.size(); at++) {
      int[] product = products.get(at);
      for (int[] earlier : products.subList(0, at)) {
        if (exclusions.clash(earlier, product)) {
          continue;
        }
        if (products.size() > MOST_OVERLAPPING_PRODUCTS
            || earlier.length > 1
            || Lits.contains(product, earlier[0])) {
          return null;
        }
        product = Arrays.copyOf(product, product.length + 1);
        product[product.length - 1] = -earlier[0];
      }
      rewritten.add(product);
    }
    return rewritten;
  }

  private static boolean areAll(int[] literals, IntPredicate isTrue) {
    for (int literal : literals) {
      if (!isTrue.test(literal)) {
        return false;
      }
    }
    return true;
  }
}
