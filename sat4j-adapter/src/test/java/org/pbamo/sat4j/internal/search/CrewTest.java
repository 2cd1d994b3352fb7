package org.pbamo.sat4j.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class CrewTest {
  @Test
  void aJobsFailureComesToTheCallingThreadAndTheOthersEnd() {
    Crew crew = new Crew();
    AtomicBoolean ended = new AtomicBoolean();
    RuntimeException failure = new ArithmeticException();
    crew.start(
        () -> {
          while (!crew.isStopping()) {
            Thread.onSpinWait();
          }
          ended.set(true);
        });
    crew.start(
        () -> {
          throw failure;
        });

    Thread.currentThread().interrupt();
    crew.stop();

    assertTrue(Thread.interrupted() && ended.get() && !crew.isRunning());
    assertEquals(
        failure, assertThrows(IllegalStateException.class, crew::rethrowFailure).getCause());
  }
}
