package org.pbamo.sat4j.internal.dropin;

import java.util.BitSet;
import org.pbamo.internal.formula.Variables;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.internal.bridge.Footprint;

/** The caller's variables, counted as SAT4J counts them. */
final class CallersVariables {
  private final BitSet used = new BitSet();

  /**
   * What nextFreeVarId has reserved, or has named and the caller then used. Decorators' selectors
   * are such.
   */
  private final BitSet handedOut = new BitSet();

  /**
   * Those that a {@code PbAmo} has taken for itself: for soft constraints, and to choose a side of
   * {@code ≠}.
   */
  private final BitSet auxiliary = new BitSet();

  private int lastNamed;

  private int declared;
  private int highest;

  void declare(int count) {
    if (count < 0 || count > Sum.MAX_VARIABLE) {
      throw new IllegalArgumentException(
          "there can be 0 to " + Sum.MAX_VARIABLE + " variables, not " + count);
    }
    int hidden = declared == 0 ? 0 : handedOut.nextSetBit(declared + 1);
    if (hidden > 0 && hidden <= count) {
      throw new IllegalStateException(
          "newVar("
              + count
              + ") would hand out variable "
              + hidden
              + ", which nextFreeVarId has given to a decorator or to you. Declare all variables at once, or take every later one from nextFreeVarId(true).");
    }
    declared = count;
    lastNamed = 0;
    highest = Math.max(highest, count);
  }

  /** The number after the highest. */
  int nextFree(boolean reserve) {
    lastNamed = highest + 1;
    if (reserve) {
      Footprint.requireRoomInNativeSolver(lastNamed);
      handedOut.set(++highest);
    }
    return lastNamed;
  }

  /** Takes note of literals, or throws before it has taken any. */
  int[] use(int... literals) {
    for (int literal : literals) {
      if (literal == 0 || literal > Sum.MAX_VARIABLE || literal < -Sum.MAX_VARIABLE) {
        throw new IllegalArgumentException(literal + " is not a valid variable identifier");
      }
    }
    int largest = 0;
    for (int literal : literals) {
      largest = Math.max(largest, Math.abs(literal));
    }
    Footprint.requireRoomInNativeSolver(largest);
    for (int literal : literals) {
      used.set(Math.abs(literal));
    }
    if (used.get(lastNamed)) {
      handedOut.set(lastNamed);
    }
    highest = Math.max(highest, used.length() - 1);
    return literals;
  }

  /** Takes note of every variable so far, since the models of a {@code PbAmo} cover all. */
  void useAll() {
    used.set(1, highest + 1);
  }

  /** The same variables, for a {@code PbAmo} to register and to add to. */
  Variables forPbAmo() {
    return new Variables(() -> use(nextFree(true))[0], this::use, auxiliary);
  }

  /** The variables in use, other than the auxiliary ones. */
  BitSet own() {
    BitSet own = (BitSet) used.clone();
    own.andNot(auxiliary);
    return own;
  }

  /** The number that was declared last, or else the highest. */
  int visible() {
    return declared == 0 ? highest : declared;
  }

  /** 0 if there has been no declaration. */
  int declared() {
    return declared;
  }

  int highest() {
    return highest;
  }

  /** Not to be changed. */
  BitSet used() {
    return used;
  }

  /** A model with these true variables, over the variables as they are now. */
  Assignment assignment(BitSet isTrue) {
    isTrue.and(used);
    return new Assignment(isTrue, (BitSet) used.clone(), own().get(0, visible() + 1));
  }
}
