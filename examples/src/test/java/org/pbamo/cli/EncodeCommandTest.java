package org.pbamo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pbamo.encoding.Encoding;
import org.pbamo.model.Problem;
import org.pbamo.opb.Opb;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.reader.DimacsReader;
import org.sat4j.reader.ParseFormatException;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

class EncodeCommandTest {
  private static final String PROBLEM =
      "min: x1; x4 + x2 <= 1; 2 x1 + 3 x2 - 4 x3 + 7 x4 + 2 x5 != 5; 3 x1 + 4 x2 + 5 x4 + 2 x5 >= 6;";

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Encoding.class)
  void theDimacsHasTheProblemsModelsUnderTheSameNumbers(Encoding encoding)
      throws IOException, ParseFormatException, ContradictionException, TimeoutException {
    Ran ran = Ran.withInput(PROBLEM, "encode", "--encoding", encoding.toString(), "-");
    ISolver solver = SolverFactory.newDefault();
    new DimacsReader(solver).parseInstance(new ByteArrayInputStream(ran.out().getBytes(UTF_8)));
    Problem problem =
        Opb.read(new ByteArrayInputStream(PROBLEM.getBytes(UTF_8)), "", warning -> {});
    for (int bits = 0; bits < 32; bits++) {
      BitSet model = BitSet.valueOf(new long[] {bits << 1});
      int[] literals = IntStream.rangeClosed(1, 5).map(v -> model.get(v) ? v : -v).toArray();
      assertEquals(problem.isSolvedBy(model::get), solver.isSatisfiable(new VecInt(literals)));
    }
  }

  @Test
  void otherNamesAreMappedInCommentsAndSoftConstraintsAreLeftOut() throws IOException {
    Path out = folder.resolve("out.cnf");
    assertEquals(
        0,
        Ran.withInput("tea + ~milk >= 1; [3] milk >= 1;", "encode", "-o", out.toString(), "-")
            .status());
    assertEquals("c var 1 tea\nc var 2 milk\np cnf 2 1\n1 -2 0\n", Files.readString(out));
  }

  @Test
  void aRefusalLeavesNoOutput() {
    Path out = folder.resolve("out.cnf");
    Ran ran =
        Ran.with("encode", "-o", out.toString(), "src/test/resources/cases/total-past-64-bits.opb");
    Ran huge =
        Ran.withInput(
            "9000000000000000001 a + 9000000000000000002 b + 9000000000000000004 c + 3 d <= 18000000000000000005;",
            "encode",
            "-o",
            folder.resolve("no.cnf").toString(),
            "-");
    assertEquals(
        List.of(0, 1), List.of(ran.status(), huge.status()), "only what stays huge is refused");
    assertFalse(Files.exists(folder.resolve("no.cnf")));
  }

  @Test
  void theInputIsNeverOverwritten() throws IOException {
    String file = Files.writeString(folder.resolve("in.opb"), PROBLEM).toString();
    assertEquals(2, Ran.with("encode", "-o", file, file).status());
    assertEquals(PROBLEM, Files.readString(Path.of(file)));
  }
}
