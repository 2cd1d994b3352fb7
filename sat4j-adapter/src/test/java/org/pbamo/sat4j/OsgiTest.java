package org.pbamo.sat4j;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.JarInputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pbamo.model.Sum;
import org.sat4j.pb.IPBSolver;
import org.sat4j.specs.ISolver;

/** Both libraries are OSGi bundles, and need only what SAT4J's bundles export. */
class OsgiTest {
  private static Attributes headersOf(Class<?> member) throws IOException, URISyntaxException {
    Path origin = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
    if (Files.isDirectory(origin)) {
      try (InputStream in = Files.newInputStream(origin.resolve("META-INF/MANIFEST.MF"))) {
        return new Manifest(in).getMainAttributes();
      }
    }
    try (JarInputStream jar = new JarInputStream(Files.newInputStream(origin))) {
      return jar.getManifest().getMainAttributes();
    }
  }

  private static Set<String> packages(Class<?> member, String header)
      throws IOException, URISyntaxException {
    String clauses = Objects.requireNonNullElse(headersOf(member).getValue(header), "");
    return Stream.of(clauses.replaceAll("\"[^\"]*\"", "").split(",", -1))
        .map(clause -> clause.replaceAll(";.*", ""))
        .filter(name -> !name.isEmpty())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  @Test
  void everyImportIsExportedByADependency() throws IOException, URISyntaxException {
    Set<String> unresolved = packages(PbAmo.class, "Import-Package");
    assertTrue(unresolved.contains("org.sat4j.minisat.core"));

    for (Class<?> member : List.of(Sum.class, ISolver.class, IPBSolver.class)) {
      unresolved.removeAll(packages(member, "Export-Package"));
    }

    assertEquals(Set.of(), unresolved);
    assertEquals(Set.of(), packages(Sum.class, "Import-Package"));
  }

  @Test
  void theAdapterExportsItsApiAlone() throws IOException, URISyntaxException {
    assertEquals(
        Set.of("org.pbamo.sat4j", "org.pbamo.sat4j.compare"),
        packages(PbAmo.class, "Export-Package"));
    assertEquals("org.pbamo.sat4j", headersOf(PbAmo.class).getValue("Bundle-SymbolicName"));
  }
}
