package org.pbamo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompareCommandTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void aFolderIsSummedUpByFamilyAndABrokenFileDoesNotEndTheRun() throws IOException {
    file("in/first/a.opb", "max: 2 a + 3 b; a + b <= 1;");
    file("in/second/b.wbo", "soft: ; [2] a >= 1; [3] a != 1;");
    file("in/second/broken.opb", "a >=");
    file("in/second/notes.txt", "not a problem");
    Ran ran =
        Ran.with(
            "compare",
            "--solvers",
            "auto,CuttingPlanes",
            "--time-limit",
            "60",
            "--out",
            folder.resolve("out").toString(),
            folder.resolve("in").toString());
    assertEquals(2, ran.status());
    assertTrue(
        ran.out()
            .matches(
                "(?s)first \\(1 file\\).*second \\(1 file\\).*all \\(2 files\\).*auto +2 .*CuttingPlanes +2 .*"),
        ran.out());
    assertTrue(
        ran.err().contains("[1/3]")
            && ran.err().contains("auto: optimal 3")
            && ran.err().contains("broken.opb:1: found"),
        ran.err());
    assertEquals(5, Files.readAllLines(folder.resolve("out/results.csv")).size());
    assertTrue(Files.readString(folder.resolve("out/solved.svg")).contains("CuttingPlanes (2)"));
  }

  @Test
  void aDisagreementIsLoudAndNamesStayText() throws Exception {
    Path problem = file("=1+1/<b>&\"x\".opb", "min: x1; x1 + x2 >= 1;");
    Ran ran =
        Ran.with(
            "compare",
            "--solvers",
            "auto,@hasty=sh -c 'echo o 1; echo s OPTIMUM FOUND; echo v x1 x2 # a, b'",
            "--time-limit",
            "60",
            "--out",
            folder.toString(),
            problem.toString());
    assertEquals(1, ran.status());
    assertTrue(
        ran.out().contains("DISAGREEMENT")
            && ran.err().contains("@hasty claims the optimum 1, but auto has one of value 0"),
        ran.err());
    String row = Files.readAllLines(folder.resolve("results.csv")).get(2);
    assertTrue(row.startsWith("'=1+1,") && row.contains(",'@hasty,OPTIMAL,"), row);
    String svg =
        Files.readString(folder.resolve("objective.svg")).replaceFirst("(?s)<!DOCTYPE.*?>", "");
    String text =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(svg.getBytes(UTF_8)))
            .getDocumentElement()
            .getTextContent();
    assertTrue(text.contains("<b>&\"x\".opb"), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fastest", "auto,auto", "x=sh -c 'open"})
  void badSolversAreBadUsage(String solvers) {
    assertEquals(2, Ran.with("compare", "--solvers", solvers, "samples").status());
  }
}
