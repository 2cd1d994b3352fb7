import org.jspecify.annotations.NullMarked;

/** PB(AMO) encodings over any clause sink, and OPB files. */
@NullMarked
module org.pbamo.core {
  requires static transitive org.jspecify;

  exports org.pbamo.model;
}
