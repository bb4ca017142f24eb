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
import org.freehep.math.minuit.MnStrategy;
import org.freehep.math.minuit.MnUserCovariance;
import org.freehep.math.minuit.MnUserParameterState;
import org.freehep.math.minuit.MnUserParameters;
import org.freehep.math.minuit.Point;
import org.junit.jupiter.api.Test;

/** Runs the Java examples of the README and docs/library.md. */
class LibraryManualTest {
  private static final Pattern LINK = Pattern.compile("\\]\\(([^)#:]+)[#)]");

  @Test
  void afterMigrad() {
    FCNBase fcn = p -> Math.pow(p[0] + p[1] - 3, 2) + 1e-8 * Math.pow(p[0] - p[1] + 1, 2);
    MnUserParameters start = new MnUserParameters();
    start.add("a", 1, 0.1);
    start.add("b", 0.5, 0.1);
    FunctionMinimum min = new MnMigrad(fcn, start).minimize();

    IterateResult result = new IterateCommand().run(fcn, min);
    double error = result.error("a");

    assertThat(error).isCloseTo(5000, within(0.01));
    assertThat(new MnHesse().calculate(fcn, min.userState(), 0).error("a"))
        .isCloseTo(15.8, within(0.1));

    IterateResult quick = new IterateCommand().withAccuracy(0.01).run(fcn, min);
    assertThat(quick.isAccurate()).isTrue();
    assertThat(quick.error("a")).isCloseTo(5000, within(50.0));
    inPlaceOfHesse(fcn, min);
    theFullResult(result);
    theRangeOfAnObservable(fcn, result);
  }

  private static void inPlaceOfHesse(FCNBase fcn, FunctionMinimum min) {
    MnUserParameterState state = new IterateCommand().calculate(fcn, min.userState(), 0);
    MnUserCovariance covariance = new MnMigrad(fcn, state, new MnStrategy(1)).covariance();

    assertThat(state.error("a")).isCloseTo(5000, within(0.01));
    assertThat(Math.sqrt(covariance.get(1, 1))).isCloseTo(5000, within(0.01));
  }

  @Test
  void onlyRunKeepsTheErrorDefinition() {
    FCNBase fcn = p -> p[0] * p[0] / 2;
    MnMigrad migrad = new MnMigrad(fcn, new double[] {1}, new double[] {0.1});
    migrad.setErrorDef(0.5);
    FunctionMinimum min = migrad.minimize();

    assertThat(new IterateCommand().run(fcn, min).error("p0")).isCloseTo(1, within(1e-6));
    assertThat(new IterateCommand().calculate(fcn, min.userState(), 0).error(0))
        .isCloseTo(Math.sqrt(2), within(1e-6));
  }

  @Test
  void aParameterOnItsLimitWidensTheErrorOfAnother() {
    FCNBase fcn = p -> Math.pow(p[0] + 1, 2) + Math.pow(p[1] - p[0], 2);
    MnUserParameters start = new MnUserParameters();
    start.add("a", 0, 0.1, 0, 10);
    start.add("b", 0, 0.1);

    assertThat(new IterateCommand().run(fcn, start).error("b"))
        .isCloseTo(Math.sqrt(2), within(1e-4));
    start.fix("a");
    assertThat(new IterateCommand().run(fcn, start).error("b")).isCloseTo(1, within(1e-4));
  }

  private static void theFullResult(IterateResult result) {
    if (!result.isAccurate()) {
      result.diagnostics().forEach(System.err::println);
    }
    boolean stands = result.isAccurate("a");
    double errorOfSum = result.errorOf(p -> p[0] + p[1]);
    Point range = result.eigenvectorSets(4).errorsOf(p -> p[0] + p[1]);

    assertThat(stands).isTrue();
    assertThat(errorOfSum).isCloseTo(1, within(1e-6));
    assertThat(new double[] {range.first, range.second})
        .containsExactly(new double[] {-2, 2}, within(1e-5));
  }

  private static void theRangeOfAnObservable(FCNBase fcn, IterateResult result) {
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
