package org.jiterate.eval.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jiterate.eval.internal.Bowl.PROBLEM;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.eval.CheckpointException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The format, on a file that was written from its description and not by our code. */
class CheckpointFileTest {
  /** Where the fixture's header and its four records end. */
  private static final int[] ENDS = {49, 102, 139, 200, 245};

  private Path file;
  private byte[] versionOne;

  @BeforeEach
  void readFixture(@TempDir Path directory) throws IOException {
    file = directory.resolve("fit.checkpoint");
    try (InputStream in = getClass().getResourceAsStream("checkpoint-version-1.hex")) {
      String text = new String(in.readAllBytes(), UTF_8);
      versionOne = HexFormat.of().parseHex(text.replaceAll("#.*|\\s", ""));
    }
  }

  @Test
  void replaysVersionOne() throws IOException {
    Files.write(file, versionOne);
    Bowl bowl = new Bowl();
    assertThat(makeTheFourCalls(bowl)).isEqualTo(4);
    assertThat(bowl.calls).as("one value and one gradient are checked").hasValue(2);
    assertThat(file).hasBinaryContent(versionOne);
  }

  @Test
  void goesOnFromAFileCutAtAnyByte() throws IOException {
    for (int length = 0; length < versionOne.length; length++) {
      Files.write(file, Arrays.copyOf(versionOne, length));
      int cut = length;
      long whole = Arrays.stream(ENDS).skip(1).filter(end -> end <= cut).count();
      assertThat(makeTheFourCalls(new Bowl())).as("cut at %d", cut).isEqualTo(whole);
      assertThat(makeTheFourCalls(new Bowl())).as("mended after %d", cut).isEqualTo(4);
    }
  }

  @Test
  void dropsWhatAPowerFailureLeavesAtTheEnd() throws IOException {
    byte[] noise = new byte[20_000];
    new Random(1).nextBytes(noise);
    for (byte[] tail : new byte[][] {new byte[20_000], noise}) {
      Files.write(file, ByteBuffer.allocate(30_000).put(versionOne, 0, 150).put(tail).array());
      assertThat(makeTheFourCalls(new Bowl())).isEqualTo(2);
      assertThat(makeTheFourCalls(new Bowl())).isEqualTo(4);
      assertThat(Files.size(file)).isLessThan(300);
    }
  }

  @Test
  void refusesAChangedBitInAnyByteBeforeTheLastRecord() throws IOException {
    for (int at = 0; at < ENDS[3]; at++) {
      byte[] damaged = versionOne.clone();
      damaged[at] ^= (byte) (1 << at % 8);
      assertRefused(damaged, PROBLEM, at < 24 ? "Cannot resume" : "damaged");
    }
  }

  @Test
  void refusesANewerVersion() throws IOException {
    assertRefused(ByteBuffer.wrap(versionOne).putInt(20, 3).array(), PROBLEM, "format version 3");
  }

  @Test
  void refusesAFileThatIsNoCheckpoint() throws IOException {
    assertRefused("1\n".getBytes(UTF_8), PROBLEM, "not a checkpoint");
    assertRefused("x,y\n1,2\n".repeat(99).getBytes(UTF_8), PROBLEM, "not a checkpoint");
  }

  @Test
  void refusesAnotherProblemAndShowsBoth() throws IOException {
    assertRefused(
        versionOne,
        "parameters [x, y, z]",
        "another problem, \"parameters [x, y]\", and this one is \"parameters [x, y, z]\"");
  }

  @Test
  void showsWhereTwoLongProblemsDiffer() {
    String shared = "p, ".repeat(500);
    Checkpoint.open(file, shared + "mass" + shared).close();
    assertThatThrownBy(() -> Checkpoint.open(file, shared + "width" + shared))
        .message()
        .contains("mass", "width")
        .hasSizeLessThan(500 + file.toString().length());
  }

  @Test
  void refusesAFileWithTwoResultsForOnePoint() throws IOException {
    Random random = new Random(1);
    try (Checkpoint checkpoint = Checkpoint.open(file, PROBLEM)) {
      FCNBase monteCarlo = checkpoint.wrap(p -> random.nextDouble());
      assertThat(monteCarlo.valueOf(Bowl.point(0))).isNotEqualTo(monteCarlo.valueOf(Bowl.point(0)));
    }
    assertRefused(Files.readAllBytes(file), PROBLEM, "two results for one point");
  }

  @Test
  void namesAPathThatCannotBeOpened() {
    for (Path path : new Path[] {file.getParent(), file.resolve("in/no/directory")}) {
      assertThatThrownBy(() -> Checkpoint.open(path, PROBLEM))
          .isInstanceOf(CheckpointException.class)
          .hasMessageStartingWith("Cannot open checkpoint " + path);
    }
  }

  /** Returns the number of calls that the file held. */
  private int makeTheFourCalls(Bowl bowl) {
    try (Checkpoint checkpoint = Checkpoint.open(file, PROBLEM)) {
      Fcn fcn = checkpoint.wrap(bowl);
      assertThat(fcn.valueOf(Bowl.point(1))).isEqualTo(13);
      assertThat(fcn.valueOf(Bowl.point(3))).isEqualTo(57);
      assertThat(fcn.call(Request.GRADIENT, Bowl.point(1))).containsExactly(2, 12);
      assertThat(fcn.call(Request.GRADIENT, Bowl.point(3))).containsExactly(6, 24);
      return checkpoint.earlierCalls();
    }
  }

  private void assertRefused(byte[] content, String problem, String reason) throws IOException {
    Files.write(file, content);
    assertThatThrownBy(() -> Checkpoint.open(file, problem))
        .isInstanceOf(CheckpointException.class)
        .hasMessageContainingAll(file.toString(), reason);
    assertThat(file).hasBinaryContent(content);
  }
}
