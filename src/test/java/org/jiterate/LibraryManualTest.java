package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnHesse;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnUserParameterState;
import org.freehep.math.minuit.MnUserParameters;
import org.freehep.math.minuit.Point;
import org.jiterate.testing.Manual;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the Java examples of the README and docs/library.md. */
class LibraryManualTest {
  private static final Pattern LINK = Pattern.compile("\\]\\(([^)#:]+)[#)]");

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/library.md"})
  void everyExampleOnThePageIsOneThatRuns(String page) throws IOException {
    Manual.assertExamplesAreIn(page, "src/test/java/org/jiterate/LibraryManualTest.java");
  }

  @Test
  void inPlaceOfHesse() {
    FCNBase fcn = p -> Math.pow(p[0] + p[1] - 3, 2) + 1e-8 * Math.pow(p[0] - p[1] + 1, 2);
    MnUserParameters start = new MnUserParameters();
    start.add("a", 1, 0.1);
    start.add("b", 0.5, 0.1);
    FunctionMinimum min = new MnMigrad(fcn, start).minimize();

    MnUserParameterState state = new IterateCommand().calculate(fcn, min.userState(), 0);
    double error = state.error("a");

    assertThat(error).isCloseTo(5000, within(0.01));
    assertThat(new MnHesse().calculate(fcn, min.userState(), 0).error("a"))
        .isCloseTo(15.8, within(0.1));
    theFullResult(fcn, min);
    theRangeOfAnObservable(fcn, min);
  }

  private static void theFullResult(FCNBase fcn, FunctionMinimum min) {
    IterateResult result = new IterateCommand().run(fcn, min);
    if (!result.isAccurate()) {
      result.diagnostics().forEach(System.err::println);
    }
    double errorOfSum = result.errorOf(p -> p[0] + p[1]);
    Point range = result.eigenvectorSets(4).errorsOf(p -> p[0] + p[1]);

    assertThat(errorOfSum).isCloseTo(1, within(1e-6));
    assertThat(new double[] {range.first, range.second})
        .containsExactly(new double[] {-2, 2}, within(1e-5));
  }

  private static void theRangeOfAnObservable(FCNBase fcn, FunctionMinimum min) {
    IterateResult result = new IterateCommand().run(fcn, min);
    if (!result.isAccurate()) {
      result.diagnostics().forEach(System.err::println);
    }
    LagrangeInterval sum = new LagrangeCommand(fcn, result).interval(p -> p[0] + p[1]);

    assertThat(new double[] {sum.lower(), sum.upper()})
        .containsExactly(new double[] {-1, 1}, within(1e-3));
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    List<Path> pages;
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      pages =
          Stream.concat(
                  Stream.of(Path.of("README.md")),
                  docs.filter(file -> file.toString().endsWith(".md")))
              .toList();
    }
    for (Path page : pages) {
      for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
        assertThat(page.resolveSibling(link.group(1))).as("a link in %s", page).exists();
      }
    }
  }
}
