package org.pbamo.sat4j.internal.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.pbamo.model.Problem;
import org.pbamo.opb.Opb;

/** One contender's process on one problem. */
public final class ContenderProcess {
  /** A contender is told the limit. This long after it, it is asked to stop, and then killed. */
  private static final Duration GRACE = Duration.ofSeconds(2);

  private ContenderProcess() {}

  /** Runs the command for a file of the input, and keeps the values of so many variables. */
  public static ContenderOutput.Answer run(
      ContenderInput input, int variables, Function<Path, List<String>> command, Duration limit)
      throws IOException, InterruptedException {
    boolean soft = input.problem().goal() == Problem.Goal.MINIMIZE_BROKEN;
    Path file = Files.createTempFile("pbamo", soft ? ".wbo" : ".opb");
    try {
      try (Writer out = Files.newBufferedWriter(file)) {
        Opb.write(input.problem(), out);
      }
      ContenderOutput output = new ContenderOutput(variables, input.valueOf());
      long start = System.nanoTime();
      boolean stopped = watch(command.apply(file), limit, line -> output.take(line, since(start)));
      return output.answer(stopped, since(start));
    } finally {
      Files.deleteIfExists(file);
    }
  }

  /** Runs a command to its end, and says if it had to be stopped. */
  private static boolean watch(List<String> command, Duration limit, Consumer<String> lines)
      throws InterruptedException {
    Process process;
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
      process.getOutputStream().close();
    } catch (IOException cannotStart) {
      lines.accept(String.valueOf(cannotStart.getMessage()));
      return false;
    }
    Thread reader = new Thread(() -> read(process, lines), "pbamo-compare");
    reader.setDaemon(true);
    reader.start();
    List<ProcessHandle> family = new ArrayList<>(List.of(process.toHandle()));
    try {
      boolean stopped = !process.waitFor(limit.plus(GRACE).toMillis(), TimeUnit.MILLISECONDS);
      if (stopped) {
        process.descendants().forEach(family::add);
        // Process.destroy() would close the stream on which the best model is about to come.
        family.forEach(ProcessHandle::destroy);
      }
      reader.join(GRACE.toMillis());
      return stopped;
    } finally {
      process.descendants().forEach(family::add);
      family.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private static void read(Process process, Consumer<String> lines) {
    try (BufferedReader out = process.inputReader(UTF_8)) {
      for (String line = out.readLine(); line != null; line = out.readLine()) {
        lines.accept(line);
      }
    } catch (IOException e) {
      lines.accept("its output broke off: " + e.getMessage());
    }
  }

  private static Duration since(long start) {
    return Duration.ofNanos(System.nanoTime() - start);
  }
}
