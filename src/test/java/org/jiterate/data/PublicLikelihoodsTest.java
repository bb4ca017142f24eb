package org.jiterate.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.jiterate.cli.Invocation;
import org.jiterate.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fits that have given trouble. The results are from iminuit or from 50 digits. */
class PublicLikelihoodsTest {
  private static Invocation fit(String file, String options) {
    String writtenOut =
        options.replaceAll("G\\((.+?),(.+?)\\)", "exp(-0.5*((x-$1)/$2)^2)/($2*sqrt(2*pi))");
    return Invocation.of("fit '%s' --json %s".formatted(Reference.tablesFile(file), writtenOut))
        .succeeded();
  }

  /** The value and the error are those of the first parameter. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          narrow-lines.csv | poisson | n*(G(310.7,0.1)+G(625,0.1))+b | n=10,b=1 | 32.00 | 8.443
          narrow-peak.csv | unbinned --range 0:1000 | f*G(m,s)+(1-f)/1000 | f=0.1,m=310.7,s=0.1 | 0.09055 | 0.01119
          resolution.csv | poisson | n*expgauss(x,m,s,t)+b | t=0.3,n=150,m=70,s=0.2,b=4 | 0.069414 | 0.004675
          resolution.csv | poisson | n/(2*t)*exp((s/t)^2/2-(x-m)/t)*erfc((s/t-(x-m)/s)/sqrt(2))+b | t=0.3,n=150,m=70,s=0.2,b=4 | 0.069414 | 0.004675
          mass.csv | extended --range 5000:5600 | ns*pdf(gauss(x,m,s))+nb*pdf(exp(-x/l)) | ns=100,m=5280,s=15,nb=500,l=400 | 113.54 | 13.65
          weighted.csv | unbinned --range 0:10 --weight weight | exp(-x/tau) | tau=1 | 1.4702 | 0.06998
          weighted.csv | extended --range 0:10 --weight weight | n*pdf(exp(-x/tau)) | n=100,tau=1 | 107.63 | 6.436
          """)
  void findsTheValueAndItsErrorWithNoWarning(
      String file, String cost, String model, String start, double value, double error) {
    Invocation fit =
        fit(file, "--no-search --cost %s --model %s --start %s".formatted(cost, model, start));
    assertThat(fit.number("/parameters/0/value")).isCloseTo(value, within(error / 500));
    assertThat(fit.number("/parameters/0/error")).isCloseTo(error, withinPercentage(0.1));
    assertThat(fit.out()).doesNotContain("POOR FIT", "not normalised");
  }

  @Test
  void sparseCountsThatClusterAreImprobable() {
    assertThat(fit("sparse-counts.csv", "--cost poisson --model c").number("/data/probability"))
        .isLessThan(1e-4);
  }

  /** The signal's share is 113.54 of 677 events. The search is left on, and so meets a pdf. */
  @Test
  void aSumOfPartsThatAreNotNormalisedGetsAHint() {
    Invocation fit =
        fit(
            "mass.csv",
            "--cost unbinned --range 5000:5600 --model f*exp(-0.5*((x-m)/s)^2)+(1-f)*pdf(exp(-x/l))"
                + " --start f=0.01 --fix m=5278.95,s=12.664,l=378.72");
    assertThat(fit.out()).contains("not the signal fraction", "0.1677, 0.8323", "f*pdf(signal)");
  }

  @Test
  void aCovarianceWithANormalisationErrorGetsAWarningAndItsRemedy() {
    Invocation fit =
        fit(
            "normalisation.csv",
            "--model c --covariance '%s'"
                .formatted(Reference.tablesFile("normalisation-covariance.txt")));
    assertThat(fit.number("/parameters/0/value")).isCloseTo(4.91, within(0.005));
    assertThat(fit.out()).contains("below every point", "'k*c' --constrain k=1:0.2");
  }
}
