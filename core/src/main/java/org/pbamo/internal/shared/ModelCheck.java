package org.pbamo.internal.shared;

/** The caller's last word on a model, for constraints that are too many to state beforehand. */
@FunctionalInterface
public interface ModelCheck {
  /** Says if a model is accepted. If not, the formula has gained constraints that it breaks. */
  boolean accepts(Solution model);
}
