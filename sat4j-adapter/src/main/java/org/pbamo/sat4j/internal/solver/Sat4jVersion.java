package org.pbamo.sat4j.internal.solver;

import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** Tells a SAT4J that is too old by what it lacks, before any class that needs 2.3.6 is linked. */
public final class Sat4jVersion {
  private static final @Nullable String OUTDATED_JAR = outdatedJar();

  private Sat4jVersion() {}

  /** Throws unless both of SAT4J's jars are 2.3.6 or later. */
  public static void require() {
    if (OUTDATED_JAR != null) {
      throw new IllegalStateException(
          "pbamo needs SAT4J 2.3.6, but the "
              + OUTDATED_JAR
              + " that was loaded is older. Look for a second copy on the class path: before 2.3.2"
              + " it had the group id org.sat4j.");
    }
  }

  private static @Nullable String outdatedJar() {
    if (!has("org.sat4j.minisat.core.SolverStats", "getConflicts")) {
      return "sat4j-core";
    }
    return has("org.sat4j.pb.ObjectiveFunction", "getCorrectionOffset") ? null : "sat4j-pb";
  }

  private static boolean has(String type, String method) {
    try {
      return Modifier.isPublic(Class.forName(type).getMethod(method).getModifiers());
    } catch (ReflectiveOperationException | LinkageError lacking) {
      return false;
    }
  }
}
