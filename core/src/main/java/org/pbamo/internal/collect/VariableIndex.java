package org.pbamo.internal.collect;

/**
 * Numbers scattered variables densely from 0, so that arrays can hold what is known of them.
 *
 * <p>The <i>code</i> of a literal is twice its variable's number, plus 1 if it is negated. So
 * {@code code ^ 1} is its negation.
 */
public final class VariableIndex {
  public static final int ABSENT = -1;

  private final IntList variables = new IntList();

  /** An open-addressing table of numbers plus one. */
  private int[] slots = new int[16];

  public int size() {
    return variables.size();
  }

  /** The code of a literal, or {@link #ABSENT} if its variable has no number. */
  public int find(int literal) {
    int number = slots[slotOf(Math.abs(literal))] - 1;
    return number < 0 ? ABSENT : 2 * number + (literal < 0 ? 1 : 0);
  }

  /** The code of each literal, as by {@link #find}. */
  public int[] findAll(int[] literals) {
    int[] codes = new int[literals.length];
    for (int at = 0; at < codes.length; at++) {
      codes[at] = find(literals[at]);
    }
    return codes;
  }

  /** The code of a literal, numbering its variable if need be. */
  public int add(int literal) {
    int slot = slotOf(Math.abs(literal));
    if (slots[slot] == 0) {
      variables.add(Math.abs(literal));
      slots[slot] = size();
      if (2 * size() > slots.length) {
        grow();
      }
    }
    return find(literal);
  }

  /** The literal of a code. */
  public int literal(int code) {
    int variable = variables.get(code >> 1);
    return (code & 1) == 0 ? variable : -variable;
  }

  /** The literal of each code. */
  public int[] literals(int[] codes) {
    int[] literals = new int[codes.length];
    for (int at = 0; at < codes.length; at++) {
      literals[at] = literal(codes[at]);
    }
    return literals;
  }

  private int slotOf(int variable) {
    int mask = slots.length - 1;
    int slot = (variable * 0x9E3779B1) >>> Integer.numberOfLeadingZeros(mask);
    while (slots[slot] != 0 && variables.get(slots[slot] - 1) != variable) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    slots = new int[2 * slots.length];
    for (int number = 0; number < size(); number++) {
      slots[slotOf(variables.get(number))] = number + 1;
    }
  }
}
