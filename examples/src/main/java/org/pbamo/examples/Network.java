package org.pbamo.examples;

import java.util.List;

/** The jobs of a project with their shortest durations. A job's successors are later jobs. */
record Network(List<Integer> durations, List<List<Integer>> successors) {
  int size() {
    return durations.size();
  }

  int[] earliestStarts() {
    int[] earliest = new int[size()];
    for (int job = 0; job < size(); job++) {
      for (int next : successors.get(job)) {
        earliest[next] = Math.max(earliest[next], earliest[job] + durations.get(job));
      }
    }
    return earliest;
  }

  int[] latestStarts(int horizon) {
    int[] latest = new int[size()];
    for (int job = size() - 1; job >= 0; job--) {
      int due = successors.get(job).stream().mapToInt(next -> latest[next]).min().orElse(horizon);
      latest[job] = due - durations.get(job);
    }
    return latest;
  }

  int criticalPath() {
    return earliestStarts()[size() - 1] + durations.get(size() - 1);
  }
}
