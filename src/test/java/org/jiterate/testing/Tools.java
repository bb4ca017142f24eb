package org.jiterate.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Compilers and interpreters, which a machine may lack. */
public final class Tools {
  private static final Set<String> REPORTED = ConcurrentHashMap.newKeySet();

  private Tools() {}

  /** Skips the test, and says so, unless these are on the path. In CI it fails instead. */
  public static void require(String... programs) {
    for (String program : programs) {
      if (Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
          .noneMatch(directory -> Files.isExecutable(Path.of(directory, program)))) {
        String message = "Skipping the tests of workers that need " + program + ": not installed";
        if (Boolean.getBoolean("reference.required")) {
          fail(program + " is not installed");
        }
        if (REPORTED.add(program)) {
          System.err.println(message);
        }
        abort(message);
      }
    }
  }
}
