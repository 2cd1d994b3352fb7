package org.pbamo.encoding;

import java.util.Locale;

/**
 * The encodings of Bofill et al., <i>SAT Encodings for Pseudo-Boolean Constraints Together With
 * At-Most-One Constraints</i>. Without groups each is the classic encoding that it generalises.
 */
public enum Encoding {
  /** Picks for each sum, from size estimates. */
  AUTO("auto"),
  /** Multi-valued decision diagram (classic: BDD). Arc consistent; grows with the bound. */
  MDD("bdd"),
  /** Sequential weight counter (SWC). Arc consistent; tightening is free. */
  GSWC("swc"),
  /** Totalizer on the minRatio tree (GT). Arc consistent; tightening is free. */
  GGT("gt"),
  /** Totalizer on a balanced tree (GTd). Arc consistent; good for equal weights. */
  GGT_BALANCED("gtd"),
  /** Totalizer with equivalent values merged (RGT). Arc consistent. */
  RGGT("rgt"),
  /** Modulo totalizer (MTO). The smallest, whatever the weights; propagates least. */
  GMTO("mto"),
  /** Global polynomial watchdog (GPW). Small; notices every violation by propagation. */
  GGPW("gpw"),
  /** Local polynomial watchdog (LPW). Arc consistent at a size that large weights barely raise. */
  GLPW("lpw");

  private final String classicName;

  Encoding(String classicName) {
    this.classicName = classicName;
  }

  String classicName() {
    return classicName;
  }

  /** The name on the command line, such as {@code ggt-balanced}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
