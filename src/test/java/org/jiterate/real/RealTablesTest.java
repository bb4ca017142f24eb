package org.jiterate.real;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.freehep.math.minuit.MnMigrad;
import org.jiterate.IterateCommand;
import org.jiterate.LagrangeCommand;
import org.jiterate.real.IntervalScore.Verdict;
import org.jiterate.real.RealFit.Range;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Prints the scores of the fits that {@code -Dreal.fits} names, and does nothing without it. */
class RealTablesTest {
  /** The Υ's reference minimum is MIGRAD's, and another lies 0.005 below it. */
  private static final double EQUALLY_LOW = 0.01;

  @TestFactory
  Stream<DynamicTest> tables() {
    String fits = System.getProperty("real.fits");
    if (fits == null) {
      return Stream.empty();
    }
    // JMinuit would log its progress between the rows.
    Logger.getLogger("").setLevel(Level.WARNING);
    List<FitRun> runs = RealFits.chosen(fits).stream().map(FitRun::new).toList();
    for (FitRun run : runs) {
      assertThat(run.migradRise())
          .as("%s: the scores have no meaning if the reference is not the minimum", run.fit())
          .isGreaterThan(-EQUALLY_LOW);
    }
    return Stream.of(System.getProperty("real.tables", "errors,intervals").split(","))
        .map(table -> dynamicTest(table, () -> print(table, runs)));
  }

  private static void print(String table, List<FitRun> runs) {
    Object engine = MnMigrad.class.getProtectionDomain().getCodeSource().getLocation();
    System.out.printf("%nThe %s, with MINUIT from %s%n", table, engine);
    switch (table) {
      case "errors" -> printErrors(runs);
      case "intervals" -> printIntervals(runs);
      default ->
          throw new IllegalArgumentException("real.tables: errors or intervals, not " + table);
    }
  }

  private static void printErrors(List<FitRun> runs) {
    header(
        "Fit",
        "n",
        "MIGRAD ends above by",
        "MIGRAD: worst miss (calls)",
        "HESSE",
        "ITERATE",
        "ITERATE to 1%");
    for (FitRun run : runs) {
      row(
          run.fit(),
          run.fit().starts().stream().filter(start -> !start.isFixed()).count(),
          String.format(Locale.ROOT, "%.3g", run.migradRise()),
          ErrorScore.ofMigrad(run),
          ErrorScore.ofHesse(run),
          ErrorScore.ofIterate(run, new IterateCommand()),
          ErrorScore.ofIterate(run, new IterateCommand().withAccuracy(0.01)));
    }
  }

  private static void printIntervals(List<FitRun> runs) {
    header("Fit", "Quantity", "Delta chi2", "MINOS (calls)", "LagrangeCommand (calls)");
    List<Object[]> summaries = new ArrayList<>();
    for (FitRun run : runs) {
      LagrangeCommand command = run.lagrange();
      List<IntervalScore> minos = new ArrayList<>();
      List<IntervalScore> lagrange = new ArrayList<>();
      for (Range range : run.fit().intervals()) {
        IntervalScore ours = IntervalScore.ofLagrange(run, command, range);
        lagrange.add(ours);
        Object theirs = "not a parameter";
        if (run.fit().names().contains(range.name())) {
          IntervalScore score = IntervalScore.ofMinos(run, range);
          minos.add(score);
          theirs = score;
        }
        String deltaChi2 = String.format(Locale.ROOT, "%.3g", range.deltaChi2());
        row(run.fit(), range.name(), deltaChi2, theirs, ours);
      }
      summaries.add(new Object[] {run.fit(), summary(minos), summary(lagrange)});
    }
    header("Fit", "MINOS: right / declined / wrong and valid; calls", "LagrangeCommand");
    summaries.forEach(RealTablesTest::row);
  }

  private static String summary(List<IntervalScore> scores) {
    if (scores.isEmpty()) {
      return "no reference";
    }
    String counts =
        Stream.of(Verdict.values())
            .map(verdict -> scores.stream().filter(score -> score.verdict() == verdict).count())
            .map(String::valueOf)
            .collect(joining(" / "));
    long[] calls = scores.stream().mapToLong(IntervalScore::calls).sorted().toArray();
    return String.format(
        Locale.ROOT,
        "%s; median %,d, most %,d",
        counts,
        calls[calls.length / 2],
        calls[calls.length - 1]);
  }

  private static void header(Object... titles) {
    System.out.println();
    row(titles);
    System.out.println("|---".repeat(titles.length) + "|");
  }

  private static void row(Object... cells) {
    System.out.println(Stream.of(cells).map(String::valueOf).collect(joining(" | ", "| ", " |")));
  }
}
