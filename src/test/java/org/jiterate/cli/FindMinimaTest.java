package org.jiterate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** χ² = (a² − 1)² + (a − 1)²/100 has its lowest minimum at a = 1, and another near −1. */
class FindMinimaTest {
  private static final String TABLE = "x,y,sigma\n1,1,1\n0,0.1,1\n";
  private static final String MODEL = " --model x*a^2+(1-x)*a/10 --json";

  /** The other root of the derivative, 2a(a + 1) + 0.01 = 0. */
  private static final double OTHER = (-1 - Math.sqrt(0.98)) / 2;

  private static double chi2(double a) {
    return Math.pow(a * a - 1, 2) + Math.pow(a - 1, 2) / 100;
  }

  private static void assertBothMinima(Invocation run) {
    assertThat(run.succeeded().number("/parameters/0/value")).isCloseTo(1, within(1e-3));
    assertThat(run.json().get("minima")).hasSize(2);
    assertThat(run.number("/minima/1/values/0")).isCloseTo(OTHER, within(1e-2));
    assertThat(run.number("/minima/1/deltaChi2")).isCloseTo(chi2(OTHER), within(1e-3));
  }

  private static void assertIntervalCoversBoth(Invocation run) {
    double lowerEnd = 1 + run.number("/observables/0/intervals/0/lower");
    assertThat(lowerEnd).isLessThan(OTHER);
    assertThat(chi2(lowerEnd)).isCloseTo(1, within(0.03));
  }

  @Test
  void fitGoesToTheLowestAndItsIntervalCoversBoth() {
    String fit = "fit - --start a=-1 --no-search --intervals --find-minima" + MODEL;
    assertBothMinima(Invocation.of(fit, TABLE));
    assertIntervalCoversBoth(Invocation.of(fit, TABLE));
    assertThat(Invocation.of(fit.replace(" --json", ""), TABLE).out())
        .contains("Another minimum is 0.0399 higher, at a = -0.99");
  }

  @Test
  void compareListsThem() {
    assertBothMinima(
        Invocation.of("compare --data - --start a=-1 --no-search --find-minima" + MODEL, TABLE));
  }

  @Test
  void aScriptDoesTheSame(@TempDir Path directory) throws IOException {
    String run =
        "run --data '" + Files.writeString(directory.resolve("t.csv"), TABLE) + "'" + MODEL;
    String script = "wells\n1 a -1 0.1\n\nMIGRAD\nFINDMINIMA\nMINOS\n";
    assertBothMinima(Invocation.of(run, script));
    assertIntervalCoversBoth(Invocation.of(run, script));
    assertThat(Invocation.of(run, script.replace("FINDMINIMA", "FINDMINIMA 5")).code())
        .isEqualTo(ExitCode.FAILED_FIT);
  }
}
