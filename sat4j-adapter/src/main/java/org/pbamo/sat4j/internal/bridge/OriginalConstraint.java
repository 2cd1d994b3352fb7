package org.pbamo.sat4j.internal.bridge;

import org.sat4j.specs.Constr;
import org.sat4j.specs.IVecInt;
import org.sat4j.specs.UnitPropagationListener;
import org.sat4j.specs.VarMapper;

/**
 * The parts of {@link Constr} that are of no concern to a constraint which was not learned, and is
 * no clause.
 */
abstract class OriginalConstraint implements Constr {
  @Override
  public boolean learnt() {
    return false;
  }

  @Override
  public void setLearnt() {}

  @Override
  public boolean locked() {
    return true;
  }

  @Override
  public boolean simplify() {
    return false;
  }

  @Override
  public boolean canBePropagatedMultipleTimes() {
    return true;
  }

  @Override
  public boolean canBeSatisfiedByCountingLiterals() {
    return false;
  }

  @Override
  public double getActivity() {
    return 0;
  }

  @Override
  public void setActivity(double activity) {}

  @Override
  public void incActivity(double increment) {}

  @Deprecated
  @Override
  public void forwardActivity(double increment) {}

  @Override
  public void rescaleBy(double factor) {}

  @Override
  public String toString(VarMapper names) {
    return toString();
  }

  @Override
  public String dump() {
    return toString();
  }

  @Override
  public int requiredNumberOfSatisfiedLiterals() {
    throw notAClause();
  }

  @Override
  public void assertConstraint(UnitPropagationListener engine) {
    throw notAClause();
  }

  @Override
  public void assertConstraintIfNeeded(UnitPropagationListener engine) {
    throw notAClause();
  }

  @Override
  public void calcReasonOnTheFly(int literal, IVecInt trail, IVecInt causes) {
    throw notAClause();
  }

  @Override
  public int getAssertionLevel(IVecInt trail, int decisionLevel) {
    throw notAClause();
  }

  private UnsupportedOperationException notAClause() {
    return new UnsupportedOperationException(
        this + " is a weighted constraint that pbamo has added, and no clause");
  }
}
