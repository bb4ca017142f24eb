package org.jiterate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RehearsalTest {
  /** One that failed early would leave its classes out of the archive, and nobody would see it. */
  @Test
  void everyCommandSucceeds(@TempDir Path directory) throws IOException {
    assertThat(Rehearsal.exitCodes(directory)).containsOnly(ExitCode.SUCCESS);
  }
}
