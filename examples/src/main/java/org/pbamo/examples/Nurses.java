package org.pbamo.examples;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pbamo.model.Problem;
import org.pbamo.model.Sum;
import org.pbamo.sat4j.Result;

/**
 * Nurse scheduling: each nurse has one shift a day, the last of which is "off", and works five days
 * in seven.
 *
 * @param cover for each day and shift, the fewest nurses
 * @param dislike for each nurse, day and shift, its cost
 */
public record Nurses(List<List<Integer>> cover, List<List<List<Integer>>> dislike) {
  /** Solves the NSPLib file named, or else a seeded instance. */
  public static void main(String[] arguments) throws IOException {
    Nurses ward =
        arguments.length == 0 ? random(new Random(1), 6) : NurseFile.read(Path.of(arguments[0]));
    Result result = Solving.solve(ward.toProblem());
    if (result.hasModel()) {
      ward.print(result);
    }
  }

  static Nurses random(Random random, int nurses) {
    return new Nurses(
        Stream.generate(() -> List.of(1 + random.nextInt(2), 1, 1, 0)).limit(7).toList(),
        Stream.generate(
                () ->
                    Stream.generate(() -> random.ints(4, 1, 5).boxed().toList()).limit(7).toList())
            .limit(nurses)
            .toList());
  }

  Problem toProblem() {
    Problem.Builder problem = Problem.builder();
    Sum.Builder cost = Sum.builder();
    for (int nurse = 0; nurse < dislike.size(); nurse++) {
      Sum.Builder daysOff = Sum.builder();
      for (int day = 0; day < cover.size(); day++) {
        int[] shifts = shiftsOf(nurse, day);
        problem.exactlyOne(shifts);
        daysOff.add(1, shifts[shifts.length - 1]);
        cost.add(Sum.of(dislike.get(nurse).get(day).stream().mapToLong(c -> c).toArray(), shifts));
      }
      problem.add(daysOff.build().equalTo(cover.size() * 2L / 7));
    }
    for (int day = 0; day < cover.size(); day++) {
      for (int shift = 0; shift < shiftCount(); shift++) {
        problem.add(staffOn(day, shift).atLeast(cover.get(day).get(shift)));
      }
    }
    return problem.minimize(cost.build()).build();
  }

  private int shiftCount() {
    return cover.get(0).size();
  }

  private int[] shiftsOf(int nurse, int day) {
    int first = 1 + (nurse * cover.size() + day) * shiftCount();
    return IntStream.range(first, first + shiftCount()).toArray();
  }

  private Sum staffOn(int day, int shift) {
    return Sum.count(
        IntStream.range(0, dislike.size()).map(nurse -> shiftsOf(nurse, day)[shift]).toArray());
  }

  private void print(Result result) {
    System.out.print("Day     ");
    IntStream.rangeClosed(1, cover.size()).forEach(day -> System.out.printf("%3d", day));
    for (int nurse = 0; nurse < dislike.size(); nurse++) {
      System.out.printf("%nNurse %2d", nurse + 1);
      for (int day = 0; day < cover.size(); day++) {
        int shift = Solving.chosen(shiftsOf(nurse, day), result.model());
        System.out.printf("%3s", shift == shiftCount() - 1 ? "-" : shift + 1);
      }
    }
    System.out.printf("%n(shifts by number, - for a day off)%nCost: %d%n", result.value());
  }
}
