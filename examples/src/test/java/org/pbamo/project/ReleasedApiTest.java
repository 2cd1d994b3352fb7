package org.pbamo.project;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A program written against any release keeps compiling and linking. */
public class ReleasedApiTest {
  /** Stands for a released interface. */
  public interface Before {
    void kept();

    void dropped(int... literals);
  }

  /** The same interface after one change that is allowed and two that are not. */
  public interface After {
    default void kept() {}

    void added();
  }

  @Test
  void noReleaseIsBroken() throws IOException {
    Set<String> today = Signatures.ofLibraries();
    // To be copied beside the others when this version is released.
    Files.write(Path.of("target/api.txt"), today);
    List<Path> releases;
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/released"))) {
      releases = files.toList();
    }
    assertFalse(releases.isEmpty());
    for (Path release : releases) {
      assertEquals(List.of(), breaks(Files.readAllLines(release), today), release.toString());
    }
  }

  @Test
  void aDroppedMethodAndANewAbstractOneAreBothNoticed() {
    assertEquals(
        List.of("gone: T: has void dropped(int[]...)", "new: T: requires void added()"),
        breaks(renamed(Before.class), renamed(After.class)));
  }

  private static List<String> renamed(Class<?> type) {
    return Signatures.of(List.of(type)).stream()
        .map(line -> line.replace(type.getName(), "T"))
        .toList();
  }

  private static List<String> breaks(List<String> released, Collection<String> today) {
    Stream<String> gone =
        released.stream()
            .filter(line -> !line.contains(Signatures.REQUIRES) && !today.contains(line));
    Stream<String> demanded =
        today.stream()
            .filter(line -> line.contains(Signatures.REQUIRES) && !released.contains(line))
            .filter(
                line ->
                    released.contains(
                        line.substring(0, line.indexOf(':')) + Signatures.IMPLEMENTABLE));
    return Stream.concat(gone.map(line -> "gone: " + line), demanded.map(line -> "new: " + line))
        .toList();
  }
}
