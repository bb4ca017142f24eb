package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Sums.disagreeing;
import static org.jiterate.testing.Sums.origin;
import static org.jiterate.testing.Sums.square;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.freehep.math.minuit.MnUserParameters;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jiterate.EigenvectorSets.Member;
import org.jiterate.EigenvectorSets.Status;
import org.jiterate.testing.Sums;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ByExperimentTest {
  private static final IterateCommand ITERATE = new IterateCommand();

  @Test
  void listsEachTermAtTheMinimum() {
    List<TermResult> terms = ITERATE.run(disagreeing(), origin(1)).terms();
    // For 10 degrees of freedom the probability is a Poisson sum.
    double probability = Math.exp(-5) * (1 + 5 + 25 / 2.0 + 125 / 6.0 + 625 / 24.0);
    assertThat(terms).extracting(TermResult::name).containsExactly("high", "low");
    assertThat(terms)
        .allSatisfy(
            term -> {
              assertThat(term.points()).isEqualTo(10);
              assertThat(term.chi2()).isCloseTo(10, within(1e-6));
              assertThat(term.probability()).isCloseTo(probability, within(1e-6));
            });
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.5})
  void twoExperimentsPullBothWaysWhateverTheErrorDefinition(double up) {
    SumFcn fcn =
        Sums.of(
            p -> Arrays.stream(disagreeing().termValues(p)).map(term -> up * term).toArray(),
            disagreeing().terms().toArray(Term[]::new));
    IterateResult result = ITERATE.withErrorDef(up).run(fcn, origin(1));

    Map<String, Double> sensitivities = result.sensitivities(p -> p[0], 1);
    assertThat(sensitivities.get("high")).isCloseTo(-Math.sqrt(2), within(1e-5));
    assertThat(sensitivities.get("low")).isCloseTo(Math.sqrt(2), within(1e-5));

    double end = Math.sqrt(1 + 10 * (Sums.RATIO_FOR_TEN_POINTS - 1)) - 1;
    EigenvectorSets sets = result.dynamicEigenvectorSets(0.68);
    assertThat(end).isCloseTo(0.81905, within(1e-5));
    assertThat(sets.isValid()).isTrue();
    assertThat(sets.members())
        .extracting(m -> m.boundingTerm().orElseThrow())
        .containsExactly("low", "high");
    assertThat(sets.members().get(0).parameters()[0]).isCloseTo(end, within(1e-5));
    assertThat(sets.members().get(1).parameters()[0]).isCloseTo(-end, within(1e-5));
    assertThat(sets.members().get(0).deltaChi2()).isCloseTo(2 * end * end, within(1e-4));
  }

  /** For linear experiments and X = c·a, the sensitivity is √Δχ²·∇χ²_E·Cc / √(cᵀCc). */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void sensitivitiesOfLinearExperiments(int seed) {
    Random random = new Random(seed);
    int count = 9;
    double[][] rows = new double[count][];
    Arrays.setAll(rows, i -> random.doubles(4, -1, 1).toArray());
    RealMatrix design = MatrixUtils.createRealMatrix(rows);
    RealVector data = MatrixUtils.createRealVector(random.doubles(count, -3, 3).toArray());
    RealVector c = MatrixUtils.createRealVector(random.doubles(4, -1, 1).toArray());
    SumFcn fcn =
        Sums.of(
            p ->
                design
                    .operate(MatrixUtils.createRealVector(p))
                    .subtract(data)
                    .map(Sums::square)
                    .toArray(),
            IntStream.range(0, count).mapToObj(i -> new Term("e" + i, 1)).toArray(Term[]::new));
    RealMatrix covariance = MatrixUtils.inverse(design.transposeMultiply(design));
    RealVector residuals =
        design.operate(covariance.operate(design.preMultiply(data))).subtract(data);
    RealVector step =
        covariance.operate(c).mapMultiply(3 / Math.sqrt(c.dotProduct(covariance.operate(c))));

    Map<String, Double> found =
        ITERATE
            .run(fcn, origin(4))
            .sensitivities(p -> c.dotProduct(MatrixUtils.createRealVector(p)), 9);
    for (int i = 0; i < count; i++) {
      assertThat(found.get("e" + i))
          .isCloseTo(2 * residuals.getEntry(i) * design.operate(step).getEntry(i), within(1e-3));
    }
  }

  @Test
  void saysWhereOnlyAPenaltyOrALimitStopsTheWalk() {
    SumFcn fcn =
        Sums.of(
            p -> new double[] {10 + 4 * square(p[0]), square(p[1])},
            new Term("data", 10),
            new Term("prior", 0));
    MnUserParameters start = origin(2);
    start.setUpperLimit("a", 0.5);
    IterateResult result = ITERATE.run(fcn, start);
    EigenvectorSets sets = result.dynamicEigenvectorSets(0.68);

    assertThat(result.terms().get(1).probability()).isNaN();
    assertThat(sets.members().subList(0, 2))
        .extracting(Member::status)
        .containsExactly(Status.AT_LIMIT, Status.REACHED);
    assertThat(sets.members().get(0).boundingTerm()).isEmpty();
    assertThat(sets.members().subList(2, 4))
        .extracting(Member::status)
        .containsOnly(Status.UNBOUNDED);
    assertThat(sets.isValid()).isFalse();
  }

  @Test
  void findsTheToleranceOfANoisySum() {
    SumFcn fcn =
        Sums.of(
            p ->
                new double[] {
                  9 + square(p[0] - 1), 9 + square(p[0] + 1) + 0.01 * Math.sin(1e9 * p[0])
                },
            disagreeing().terms().toArray(Term[]::new));
    EigenvectorSets sets = ITERATE.run(fcn, origin(1)).dynamicEigenvectorSets(0.68);
    assertThat(sets.isValid()).isTrue();
    assertThat(sets.members().get(0).parameters()[0]).isCloseTo(0.819, within(0.05));
  }

  @Test
  void theTableHoldsTheCentralSetAndThenEachSetWithAllItsBits() {
    MnUserParameters start = new MnUserParameters();
    start.add("=a,\"b\"\n", 0.3, 0.1);
    start.add("constant", 1 / 3.0);
    IterateResult result = ITERATE.run(disagreeing(), start);
    EigenvectorSets sets = result.dynamicEigenvectorSets(0.68);
    List<String> lines = sets.toTable().lines().toList();

    assertThat(lines)
        .hasSize(6)
        .startsWith(
            "# jiterate eigenvector sets, format 1",
            "# dynamic tolerance 0.68",
            "set,eigenvector,z,deltaChi2,\"'=a,\"\"b\"\" \",\"constant\",status,term");
    assertThat(parametersIn(lines.get(3))).isEqualTo(result.values());
    assertThat(lines.get(4)).startsWith("1,1,").endsWith(",REACHED,\"low\"");
    assertThat(lines.get(5)).startsWith("2,1,-").endsWith(",REACHED,\"high\"");
    assertThat(parametersIn(lines.get(5))).isEqualTo(sets.members().get(1).parameters());
    assertThat(result.eigenvectorSets(4).toTable()).contains("\n# fixed tolerance 4.0\n");
  }

  private static double[] parametersIn(String line) {
    return Arrays.stream(line.split(","), 4, 6).mapToDouble(Double::parseDouble).toArray();
  }

  @Test
  void namesWhatIsWrongWithTheTerms() {
    IterateResult plain = ITERATE.run(p -> p[0] * p[0], origin(1));
    assertThat(plain.terms()).isEmpty();
    assertThatThrownBy(() -> plain.sensitivities(p -> p[0], 1))
        .hasMessageContaining("make it a SumFcn");
    assertThatThrownBy(() -> plain.dynamicEigenvectorSets(0.68))
        .hasMessageContaining("make it a SumFcn");

    Sums.Values two = p -> disagreeing().termValues(p);
    assertThatThrownBy(
            () -> ITERATE.run(Sums.of(two, new Term("x", 1), new Term("x", 1)), origin(1)))
        .hasMessage("Two of FCN's terms are named 'x'");
    assertThatThrownBy(() -> ITERATE.run(Sums.of(two, new Term("x", 1)), origin(1)))
        .hasMessageContaining("gave 2 values, but there are 1 terms");
    IterateResult priors = ITERATE.run(Sums.of(two, new Term("x", 0), new Term("y", 0)), origin(1));
    assertThatThrownBy(() -> priors.dynamicEigenvectorSets(0.68))
        .hasMessageContaining("No term has data points");

    IterateResult sum = ITERATE.run(disagreeing(), origin(1));
    assertThatThrownBy(() -> sum.dynamicEigenvectorSets(0.3))
        .hasMessageContaining("between 0.5 and 1");
    assertThatThrownBy(() -> sum.sensitivities(p -> 7, 1)).hasMessageContaining("is the same");
  }

  @Test
  void aValueThatIsNotTheSumSpoilsOnlyTheTerms() {
    SumFcn offset =
        new SumFcn() {
          @Override
          public List<Term> terms() {
            return disagreeing().terms();
          }

          @Override
          public double[] termValues(double[] p) {
            return disagreeing().termValues(p);
          }

          @Override
          public double valueOf(double[] p) {
            return disagreeing().valueOf(p) + 1;
          }
        };
    IterateResult result = ITERATE.run(offset, origin(1));
    assertThat(result.error("a")).isCloseTo(Math.sqrt(0.5), within(1e-6));
    assertThat(result.eigenvectorSets(2).members().get(0).parameters()[0])
        .isCloseTo(1, within(1e-5));
    assertThatThrownBy(() -> result.sensitivities(p -> p[0], 1))
        .hasMessageContaining("add up to 20");
  }
}
