package org.pbamo.internal.bnb;

import java.util.ArrayList;
import java.util.List;
import org.pbamo.internal.clauses.WorkLimit;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.collect.VariableIndex;
import org.pbamo.internal.rows.Row;

/** Tells which products of literals cannot be true together, by the at-most-one rows. */
final class Exclusions {
  private final VariableIndex index = new VariableIndex();
  private final WorkLimit workLimit;

  /** For each code, the numbers of its groups, in rising order. */
  private final List<IntList> groupsOf = new ArrayList<>();

  Exclusions(List<Row> rows, WorkLimit workLimit) {
    this.workLimit = workLimit;
    for (int number = 0; number < rows.size(); number++) {
      Row row = rows.get(number);
      if (row.isAtMostOne() && row.terms().size() > 2) {
        for (int literal : row.terms().literals()) {
          enter(index.add(literal), number);
        }
        workLimit.spend(30L * row.terms().size());
      }
    }
  }

  boolean clash(int[] first, int[] second) {
    for (int one : first) {
      for (int other : second) {
        if (one == -other || (one != other && shareGroup(index.find(one), index.find(other)))) {
          return true;
        }
      }
    }
    workLimit.spend(10L * first.length * second.length);
    return false;
  }

  private void enter(int code, int group) {
    while (groupsOf.size() < 2 * index.size()) {
      groupsOf.add(new IntList());
    }
    groupsOf.get(code).add(group);
  }

  private boolean shareGroup(int code, int otherCode) {
    if (code == VariableIndex.ABSENT || otherCode == VariableIndex.ABSENT) {
      return false;
    }
    IntList groups = groupsOf.get(code);
    IntList others = groupsOf.get(otherCode);
    workLimit.spend(2L * (groups.size() + others.size()));
    for (int at = 0, otherAt = 0; at < groups.size() && otherAt < others.size(); ) {
      if (groups.get(at) < others.get(otherAt)) {
        at++;
      } else if (groups.get(at) > others.get(otherAt)) {
        otherAt++;
      } else {
        return true;
      }
    }
    return false;
  }
}
