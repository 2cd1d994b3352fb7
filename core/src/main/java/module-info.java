import org.jspecify.annotations.NullMarked;

/** PB(AMO) encodings over any clause sink, and OPB files. */
@NullMarked
@SuppressWarnings("module") // The adapter is compiled later.
module org.pbamo.core {
  requires static transitive org.jspecify;

  exports org.pbamo;
  exports org.pbamo.cnf;
  exports org.pbamo.encoding;
  exports org.pbamo.model;
  exports org.pbamo.opb;
  exports org.pbamo.internal.clauses to
      org.pbamo.sat4j;
  exports org.pbamo.internal.collect to
      org.pbamo.sat4j;
  exports org.pbamo.internal.formula to
      org.pbamo.sat4j;
  exports org.pbamo.internal.integers to
      org.pbamo.sat4j;
  exports org.pbamo.internal.portfolio to
      org.pbamo.sat4j;
  exports org.pbamo.internal.rows to
      org.pbamo.sat4j;
  exports org.pbamo.internal.sat to
      org.pbamo.sat4j;
  exports org.pbamo.internal.shared to
      org.pbamo.sat4j;
  exports org.pbamo.internal.store to
      org.pbamo.sat4j;
}
