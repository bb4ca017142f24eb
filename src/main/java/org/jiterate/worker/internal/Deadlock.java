package org.jiterate.worker.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Tells whether a worker waits for us. Silence cannot tell that, since FCN may take any time. Linux
 * says where a process sleeps; on other systems the answer is always no.
 */
final class Deadlock {
  private Deadlock() {}

  /** Returns whether the process and all that it has started wait for a pipe, or for each other. */
  static boolean waitsForInput(ProcessHandle worker) {
    if (!isWaiting(placeOfSleep(worker))) {
      return false;
    }
    // One that has just been woken shows at the second look, as does the one that it wakes.
    List<String> places = placesOfSleep(worker);
    return places.stream().allMatch(Deadlock::isWaiting)
        && places.stream().anyMatch(Deadlock::readsPipe)
        && places.equals(placesOfSleep(worker));
  }

  private static List<String> placesOfSleep(ProcessHandle worker) {
    return Stream.concat(Stream.of(worker), worker.descendants())
        .map(process -> placeOfSleep(process) + " " + process.pid())
        .toList();
  }

  private static boolean isWaiting(String place) {
    return readsPipe(place) || place.startsWith("do_wait");
  }

  private static boolean readsPipe(String place) {
    return place.contains("pipe_read");
  }

  /** Returns the name of the kernel's function, or something else if the process runs. */
  private static String placeOfSleep(ProcessHandle process) {
    try {
      return Files.readString(Path.of("/proc", Long.toString(process.pid()), "wchan"));
    } catch (IOException notLinux) {
      return "";
    }
  }
}
