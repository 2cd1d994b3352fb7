package org.pbamo.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The README and the docs: their Java prints what its comments say, and their links lead somewhere.
 */
class ManualTest {
  private static final Path README = Path.of("../README.md");
  private static final Pattern PRINTED = Pattern.compile("(?m)println\\(.*;\\s*// (.*)$");
  private static final Pattern LINK = Pattern.compile("\\]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");
  private static final String IMPORTS =
      """
    import java.io.*; import java.math.*; import java.nio.file.*; import java.time.*;
    import java.util.*; import java.util.function.*;
    import org.pbamo.*; import org.pbamo.cnf.*; import org.pbamo.model.*; import org.pbamo.opb.*;
    import org.pbamo.sat4j.*; import org.pbamo.sat4j.SolverFactory;
    import org.sat4j.core.*; import org.sat4j.pb.*; import org.sat4j.specs.*;
    """;

  @TempDir Path folder;

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
      return Stream.concat(Stream.of(README), docs.sorted()).toList().stream();
    }
  }

  private static List<String> blocks(Path page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\\R(.*?)```")
        .matcher(Files.readString(page))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  /** A page's pieces as one program, unless its first piece is one already. */
  private static String program(List<String> pieces) {
    if (pieces.get(0).contains("class Main")) {
      return String.join("", pieces);
    }
    boolean hasImports = pieces.get(0).startsWith("import");
    StringBuilder source = new StringBuilder(hasImports ? pieces.get(0) : IMPORTS);
    source.append(
        "public class Main { public static void main(String[] args) throws Exception {{\n");
    for (String piece : pieces.subList(hasImports ? 1 : 0, pieces.size())) {
      source.append(piece.contains("PbAmo pb =") ? "}{\n" : "").append(piece);
    }
    // The tests run in the folder of their module.
    return source.append("}}}").toString().replace("examples/samples/", "samples/");
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsJavaPrintsWhatTheCommentsSay(Path page) throws IOException {
    List<String> pieces = blocks(page, "java");
    String source = program(pieces.isEmpty() ? List.of("") : pieces);
    Path file = Files.writeString(folder.resolve("Main.java"), source);
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                errors,
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                file.toString());
    assertEquals(0, status, errors.toString(StandardCharsets.UTF_8));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      String printed =
          Printed.by(
              () ->
                  loader
                      .loadClass("Main")
                      .getMethod("main", String[].class)
                      .invoke(null, (Object) new String[0]));
      assertEquals(
          PRINTED.matcher(source).results().map(comment -> comment.group(1)).toList(),
          printed.lines().toList());
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsLinksLeadSomewhere(Path page) throws IOException {
    List<String> broken = new ArrayList<>();
    for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      if (!Files.exists(target)
          || (link.group(2) != null && !anchorsOf(target).contains(link.group(2)))) {
        broken.add(link.group());
      }
    }
    assertEquals(List.of(), broken);
  }

  private static List<String> anchorsOf(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.toLowerCase(Locale.ROOT)
                    .replaceAll("[^a-z0-9 -]", "")
                    .strip()
                    .replace(' ', '-'))
        .toList();
  }

  @Test
  void theDependencyIsThisVersionOfTheAdapter() throws IOException {
    String pom = Files.readString(Path.of("../sat4j-adapter/pom.xml"));
    blocks(README, "xml")
        .get(0)
        .lines()
        .skip(1)
        .limit(3)
        .forEach(line -> assertTrue(pom.contains(line.strip()), line));
  }
}
