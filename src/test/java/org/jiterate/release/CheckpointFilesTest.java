package org.jiterate.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.IterateCommand;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeCommand;
import org.jiterate.LagrangeInterval;
import org.jiterate.cli.Invocation;
import org.jiterate.eval.internal.Checkpoint;
import org.jiterate.eval.internal.Fcn;
import org.jiterate.eval.internal.Request;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The checkpoints that each release wrote still serve their calls, and a run that resumes from one
 * is right. It may ask for other points than that release did.
 */
class CheckpointFilesTest {
  private static final String RELEASES = "org.jiterate.release.Releases#all";
  private static final String LIBRARY_PROBLEM = "parameters [a, b, c, d]";
  private static final double BOWL_ERROR = Math.sqrt(0.75);
  private static final int CALLS_CHECKED_AGAIN = 3;

  /** Cuts the paper's test short, as a crash would. */
  private static final int TORN_BYTES = 4000;

  @TempDir private Path directory;

  @BeforeAll
  static void recordANewRelease() throws IOException {
    for (Path release : Releases.beingRecorded().stream().toList()) {
      record(release, "values", file -> library(new Examples.Bowl(), file));
      record(release, "gradients", file -> library(new Examples.BowlWithGradient(), file));
      record(release, "terms", file -> library(new Examples.BowlWithTerms(), file));
      record(release, "run", CheckpointFilesTest::run);
      fit(release.resolve("fit.checkpoint"));
      Path torn = release.resolve("compare.checkpoint");
      compare(torn);
      Files.write(torn, Arrays.copyOf(Files.readAllBytes(torn), TORN_BYTES));
    }
  }

  /** Most records know their point only by its hash, so the points are listed beside the file. */
  private static void record(Path release, String name, Consumer<Path> job) throws IOException {
    Path file = release.resolve(name + ".checkpoint");
    assertThat(file).doesNotExist();
    Examples.CALLS.clear();
    job.accept(file);
    Files.write(release.resolve(name + ".calls"), Examples.CALLS);
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void valuesFromTheLibrary(Path release) throws IOException {
    check(release, "values", LIBRARY_PROBLEM, file -> library(new Examples.Bowl(), file));
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void gradientsFromTheLibrary(Path release) throws IOException {
    assertThat(release.resolve("gradients.calls")).content().contains("G [");
    check(
        release,
        "gradients",
        LIBRARY_PROBLEM,
        file -> library(new Examples.BowlWithGradient(), file));
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void termsFromTheLibrary(Path release) throws IOException {
    assumeFalse(release.endsWith("32edde5"), "The first release had no terms");
    assertThat(release.resolve("terms.calls")).content().contains("T [");
    check(release, "terms", LIBRARY_PROBLEM, file -> library(new Examples.BowlWithTerms(), file));
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void aScriptOnAUsersClass(Path release) throws IOException {
    check(release, "run", Examples.Bowl.class.getName(), CheckpointFilesTest::run);
  }

  /** The file is refused unless the table's χ² still has the same bits. */
  @ParameterizedTest
  @MethodSource(RELEASES)
  void aFitOfATable(Path release) throws IOException {
    assertThat(fit(copy(release, "fit")).err()).contains("calls to resume from");
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void aComparisonOnATestFunctionThatWasCutShort(Path release) throws IOException {
    assertThat(compare(copy(release, "compare")).err()).contains("calls to resume from");
  }

  private void check(Path release, String name, String problem, Consumer<Path> job)
      throws IOException {
    Path file = copy(release, name);
    List<String> stored = Files.readAllLines(release.resolve(name + ".calls"));
    assertServes(file, problem, stored);

    Examples.CALLS.clear();
    job.accept(file);
    assertThat(stored.stream().filter(Examples.CALLS::contains))
        .as("the stored calls that the resumed run made again")
        .hasSizeLessThanOrEqualTo(CALLS_CHECKED_AGAIN);
    assertServes(file, problem, stored);
  }

  private static void assertServes(Path file, String problem, List<String> calls) {
    assertThat(calls).hasSizeGreaterThan(2 * CALLS_CHECKED_AGAIN);
    Examples.CALLS.clear();
    try (Checkpoint checkpoint = Checkpoint.open(file, problem)) {
      boolean hasTerms = calls.stream().anyMatch(call -> call.startsWith("T"));
      Fcn fcn =
          checkpoint.wrap(
              hasTerms ? new Examples.BowlWithTerms() : new Examples.BowlWithGradient());
      for (String call : calls) {
        String[] numbers = call.replaceAll(".*\\[|]", "").split(", ");
        double[] point = Stream.of(numbers).mapToDouble(Double::parseDouble).toArray();
        if (call.startsWith("G")) {
          assertThat(fcn.call(Request.GRADIENT, point)).isEqualTo(Examples.slope(point));
        } else if (call.startsWith("T")) {
          assertThat(fcn.call(Request.TERMS, point)).endsWith(Examples.parts(point));
        } else {
          assertThat(fcn.valueOf(point)).isEqualTo(Examples.value(point));
        }
      }
    }
    assertThat(Examples.CALLS).hasSizeLessThanOrEqualTo(CALLS_CHECKED_AGAIN);
  }

  private Path copy(Path release, String name) throws IOException {
    return Files.copy(release.resolve(name + ".checkpoint"), directory.resolve(name));
  }

  private static void library(FCNBase fcn, Path file) {
    IterateResult result = new IterateCommand().withCheckpoint(file).run(fcn, Examples.start());
    assertThat(result.errors()[0]).isCloseTo(BOWL_ERROR, within(1e-6));
    LagrangeInterval sum =
        new LagrangeCommand(fcn, result).withCheckpoint(file).interval(p -> p[0] + p[1]);
    assertThat(sum.lower()).isCloseTo(-1, within(0.01));
    assertThat(sum.upper()).isCloseTo(1, within(0.01));
  }

  private static void run(Path file) {
    String command = "run --start a=0,b=0,c=0 --fcn " + Examples.Bowl.class.getName();
    assertThat(invoke(command, file, "MIGRAD\nITERATE\n").ofParameters("error"))
        .containsExactly(new double[] {BOWL_ERROR, BOWL_ERROR, BOWL_ERROR}, within(1e-6));
  }

  private static Invocation fit(Path file) {
    Invocation fit = invoke("fit - --model a+b*x --start a=0.3,b=0.7", file, Examples.LINE);
    assertThat(fit.ofParameters("value")).containsExactly(new double[] {1, 2}, within(1e-6));
    assertThat(fit.ofParameters("error"))
        .containsExactly(new double[] {Math.sqrt(0.2), Math.sqrt(0.1)}, within(1e-6));
    return fit;
  }

  private static Invocation compare(Path file) {
    Invocation compare = invoke("compare quadratic", file, "");
    assertThat(compare.number("/parameters/0/error"))
        .isCloseTo(compare.number("/comparison/errors/0/exact"), withinPercentage(0.01));
    return compare;
  }

  private static Invocation invoke(String command, Path file, String input) {
    return Invocation.of(command + " --json --checkpoint '" + file + "'", input).succeeded();
  }
}
