import org.jspecify.annotations.NullMarked;

/** Programs to copy, and the command line. It exports nothing. */
@NullMarked
@SuppressWarnings("requires-automatic") // SAT4J, JFreeChart and Batik have no descriptors.
module org.pbamo.examples {
  requires de.siegmar.fastcsv;
  requires java.desktop;
  requires org.apache.commons.cli;
  requires org.apache.commons.compress;
  requires org.jfree.jfreechart;
  requires org.apache.xmlgraphics.batik.svggen;
  requires org.ow2.sat4j.pb;
  requires org.pbamo.sat4j;
}
