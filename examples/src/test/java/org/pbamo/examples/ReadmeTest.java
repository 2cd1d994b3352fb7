package org.pbamo.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeTest {
  @TempDir Path folder;

  private static String firstBlock(String language) throws IOException {
    Matcher block =
        Pattern.compile("(?s)```" + language + "\\R(.*?)```")
            .matcher(Files.readString(Path.of("../README.md")));
    assertTrue(block.find());
    return block.group(1);
  }

  @Test
  void theFirstProgramCompilesAndPrintsWhatItsCommentSays() throws IOException {
    String source = firstBlock("java");
    Path file = Files.writeString(folder.resolve("Cheapest.java"), source);
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                file.toString()));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      String printed =
          Printed.by(
              () ->
                  loader
                      .loadClass("Cheapest")
                      .getMethod("main", String[].class)
                      .invoke(null, (Object) new String[0]));
      assertEquals(
          source.substring(source.lastIndexOf("// ") + 3).lines().findFirst().orElseThrow(),
          printed);
    }
  }

  @Test
  void theDependencyIsThisVersionOfTheAdapter() throws IOException {
    String pom = Files.readString(Path.of("../sat4j-adapter/pom.xml"));
    firstBlock("xml")
        .lines()
        .skip(1)
        .limit(3)
        .forEach(line -> assertTrue(pom.contains(line.strip()), line));
  }
}
