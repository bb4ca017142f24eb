package org.jiterate.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.fit.Comparisons.compare;
import static org.jiterate.fit.Comparisons.startAt;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.IterateCommand;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.Comparisons;
import org.jiterate.fit.Problem;
import org.jiterate.fit.Survey;
import org.jiterate.functions.PoissonCounts;
import org.jiterate.functions.Valley;
import org.jiterate.io.InputException;
import org.jiterate.report.chart.Labels;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  @TempDir private Path directory;

  @BeforeAll
  static void needsFonts() {
    assumeTrue(Labels.canDraw(), "this Java has no fonts");
  }

  @Test
  void writesThePageEveryFigureAndTheNumbers() throws Exception {
    Files.writeString(directory.resolve("notes.txt"), "mine");
    String page =
        Files.readString(new Report(Survey.of(compare(new PoissonCounts()))).write(directory));
    List<String> figures =
        List.of(
            "eigenvector",
            "difference",
            "all-directions",
            "steep-directions",
            "lagrange",
            "eigenvalues",
            "convergence",
            "correlations",
            "profile-1",
            "profile-2",
            "region-1-2");
    assertThat(page)
        .containsSubsequence("<li>signal = ", "class=\"verdict\"", "<table>", "data:image/svg+xml");
    assertThat(page).doesNotContain("http:", "https:", "<script");
    for (String figure : figures) {
      assertThat(page).contains("<figure id=\"" + figure + "\">");
      assertThat(textOf(figure)).isNotBlank();
      assertThat(directory.resolve(figure + ".pdf"))
          .content(StandardCharsets.ISO_8859_1)
          .startsWith("%PDF");
    }
    assertThat(page).doesNotContainPattern("href=\"(?!data:)");
    assertThat(linked(page, "results.json"))
        .isEqualTo(Files.readAllBytes(directory.resolve("results.json")));
    assertThat(linked(page, "lagrange.pdf"))
        .isEqualTo(Files.readAllBytes(directory.resolve("lagrange.pdf")));
    assertThat(textOf("lagrange")).contains("purity", "Δχ²");
    assertThat(page).doesNotContain("By experiment");
    assertThat(directory.toFile().list()).hasSize(2 * figures.size() + 3);
    assertThat(directory.resolve("notes.txt")).hasContent("mine");
    JsonNode json = results();
    assertThat(json.at("/parameters/1/error").doubleValue()).isCloseTo(5, within(1e-3));
    assertThat(json.at("/comparison/errors/1/hesse").doubleValue()).isCloseTo(5, within(0.01));
    assertThat(json.at("/comparison/steepDirections/eigenvectors").intValue()).isEqualTo(1);
  }

  @Test
  void writingMakesNoFcnCall() {
    AtomicLong calls = new AtomicLong();
    Survey survey = Survey.of(compare(p -> calls.incrementAndGet() * 0 + p[0] * p[0], startAt(1)));
    calls.set(0);
    new Report(survey).write(directory);
    assertThat(calls).hasValue(0);
  }

  @Test
  void usersNamesStayText() throws Exception {
    String markup = "<b>&\"%s$1";
    MnUserParameters start = new MnUserParameters();
    start.add(markup, 0, 0.1);
    start.add("质量 𝔸\u0000\ud800\n" + "w".repeat(5000), 0, 0.1);
    Problem problem = Problem.of("</title><script>", p -> p[0] * p[0] + Math.pow(p[1] - p[0], 2));
    double[] x = {1, 2};
    FitData data = new FitData("𝔸]]>", "<y>", x, x, x, (p, row) -> p[row]);
    Path index =
        new Report(Survey.of(Comparisons.compare(problem, start))).withData(data).write(directory);
    assertThat(Files.readString(index))
        .contains("&lt;b&gt;&amp;&quot;%s$1", "质量 𝔸")
        .doesNotContain("<b>", "<script>", "\u0000");
    assertThat(textOf("lagrange")).contains(markup);
    assertThat(textOf("correlations")).contains(markup).doesNotContain("w".repeat(50));
    assertThat(textOf("data")).contains("<y>");
  }

  @Test
  void takesAScriptsNamesAndLeavesItsGapsOut() throws Exception {
    MnUserParameters start = new MnUserParameters();
    start.add("gap", 0);
    start.add("inner", 1, 0.1);
    Comparison comparison = compare(p -> p[1] * p[1], start).withNames(List.of("", "mass"));
    FitSummary summary = FitSummary.of(comparison);
    Path index = new Report(Survey.of(comparison)).withSummary(summary).write(directory);
    assertThat(Files.readString(index)).contains(">mass<").doesNotContain("inner", "constant");
    assertThat(results().at("/parameters").findValuesAsText("name")).containsExactly("mass");
    assertThat(textOf("lagrange")).contains("mass");
  }

  @Test
  void aFailedFitStillGetsAPageThatSaysSo() throws IOException {
    Valley valley = new Valley(4, 2, 0, 0);
    Problem starved = Comparisons.problem(valley).withIterate(new IterateCommand().withMaxCalls(3));
    Path index =
        new Report(Survey.of(Comparisons.compare(starved, valley.start())))
            .write(directory.resolve("a/b"));
    assertThat(Files.readString(index)).contains("CANNOT be trusted", "Not drawn");
  }

  @Test
  void aLowerMinimumNearbyComesFirst() throws IOException {
    Comparison comparison =
        compare(p -> Math.min(p[0] * p[0], 9 * Math.pow(p[0] - 2.3, 2) - 3), startAt(0));
    assertThat(Verdict.of(comparison, FitSummary.of(comparison)).get(0))
        .contains("NOT the lowest minimum");
    Report report = new Report(Survey.of(comparison));
    assertThat(report.overturnsTheFit()).isTrue();
    assertThat(report.write(directory)).content().contains("NOT valid");
    assertThat(results().at("/status").asText()).isEqualTo("NEW_MINIMUM");
    assertThat(results().at("/diagnostics").findValuesAsText("kind")).contains("LAGRANGE");
  }

  @Test
  void theResultTheWorstNewsAndTheDataComeFirst() throws Exception {
    double[] x = {1, 2, 3};
    double[] y = {0, 10, 0};
    double[] ones = {1, 1, 1};
    Comparison comparison = compare(p -> 2 * p[0] * p[0] + Math.pow(p[0] - 10, 2), startAt(0));
    FitSummary summary = FitSummary.of(comparison).withDiagnostic("FIT", "POOR FIT: too far.");
    Path index =
        new Report(Survey.of(comparison))
            .withSummary(summary)
            .withData(new FitData("x", "y", x, y, ones, (p, row) -> p[0]))
            .write(directory);
    // AssertJ counts occurrences in quadratic time, so the embedded files are left out.
    String page = Files.readString(index).replaceAll("base64,[^\"]*+", "");
    assertThat(page)
        .contains("<section class=\"verdict bad\">\n<p>POOR FIT: too far.")
        .containsOnlyOnce("POOR FIT")
        .doesNotContain("can be trusted")
        .containsSubsequence("p0 = 3.3 ± 0.6", "POOR FIT", "id=\"data\"", "HESSE error");
    assertThat(page.indexOf("id=\"data\"")).isLessThan(page.indexOf("<table>"));
    assertThat(textOf("data")).contains("p0 = 3.3 ± 0.6", "IN DOUBT", "pull");
    assertThat(page.indexOf("hep-ph/0008191")).isLessThan(page.indexOf("he paper"));
    assertThat(results().at("/comparison/verdict/0").asText()).startsWith("POOR FIT");
  }

  @Test
  void eachDataSetHasItsOwnFigures() throws Exception {
    double[] x = {1, 2};
    FitData data = new FitData("x", "y", x, x, x, (p, row) -> p[0]);
    new Report(Survey.of(compare(p -> p[0] * p[0], startAt(1))))
        .withData(data.withName("first.csv"))
        .withData(data.withName("second.csv"))
        .write(directory);
    assertThat(textOf("data")).contains("first.csv");
    assertThat(textOf("pulls-2")).contains("second.csv");
  }

  @Test
  void refusesAFileAsItsDirectoryAndLeavesItAlone() throws IOException {
    Path file = Files.writeString(directory.resolve("file"), "mine");
    Stream.of(file, file.resolve("below"))
        .forEach(
            path ->
                assertThatExceptionOfType(InputException.class)
                    .isThrownBy(() -> Report.checkWritable(path))
                    .withMessageContaining("not a directory"));
    assertThat(file).hasContent("mine");
  }

  private static byte[] linked(String page, String file) {
    int start = page.indexOf(',', page.indexOf("download=\"" + file + "\"")) + 1;
    return Base64.getDecoder().decode(page.substring(start, page.indexOf('"', start)));
  }

  private JsonNode results() throws IOException {
    return new ObjectMapper().readTree(directory.resolve("results.json").toFile());
  }

  private String textOf(String figure) throws IOException {
    return new Drawing(Files.readAllBytes(directory.resolve(figure + ".svg"))).text();
  }
}
