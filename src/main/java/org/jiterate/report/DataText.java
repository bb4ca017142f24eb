package org.jiterate.report;

import java.util.ArrayList;
import java.util.List;
import org.jiterate.data.Constraint;
import org.jiterate.data.Cost;
import org.jiterate.data.JointCost;
import org.jiterate.fit.DataFit;
import org.jiterate.fit.FitAdvice;
import org.jiterate.io.Numbers;

/** Says how the tables of a fit were read, and how well they are fitted. */
public final class DataText {
  private DataText() {}

  /** Returns the lines on the tables, on the goodness of the fit, and on how it was found. */
  public static List<String> lines(DataFit dataFit) {
    List<String> lines = new ArrayList<>(tables(dataFit.data()));
    lines.addAll(dataFit.guessedStart());
    lines.addAll(dataFit.scalings());
    lines.add(goodness(dataFit));
    lines.addAll(dataFit.fit().notes());
    lines.addAll(FitAdvice.mirrorImages(dataFit.fit()));
    return lines;
  }

  private static List<String> tables(JointCost data) {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < data.costs().size(); i++) {
      Cost cost = data.costs().get(i);
      String name = data.costs().size() > 1 ? " in " + data.terms().get(i).name() : "";
      lines.add("Data" + name + ": " + describe(cost) + ".");
      lines.addAll(cost.measurements().origin().notes());
    }
    for (Constraint constraint : data.constraints()) {
      lines.add(
          "Constraint: %s = %s +- %s."
              .formatted(constraint.name(), constraint.value(), constraint.sigma()));
    }
    return lines;
  }

  /** Says which rows and columns a cost uses. */
  public static String describe(Cost cost) {
    String likelihood = cost.kind().equals("chi2") ? "" : "; " + cost.kind() + " likelihood";
    return rows(cost) + "; " + cost.measurements().origin().description() + likelihood;
  }

  static String rows(Cost cost) {
    return Numbers.count(cost.rows(), cost.isOfEvents() ? "event" : "row");
  }

  static String ofHistogram(double probability) {
    return Double.isNaN(probability)
        ? "Weighted events get no probability."
        : "A histogram of the events has probability %s.".formatted(Numbers.of(probability, 2));
  }

  static String goodness(DataFit dataFit) {
    JointCost data = dataFit.data();
    JointCost.Goodness goodness = dataFit.goodness();
    if (data.costs().stream().anyMatch(Cost::isOfEvents)) {
      return "-2 log L = %s, which is no goodness of fit. %s"
          .formatted(
              Numbers.value(dataFit.fit().unscaledValue(), 1), ofHistogram(goodness.ofHistogram()));
    }
    boolean leastSquares = data.costs().stream().allMatch(cost -> cost.kind().equals("chi2"));
    long ndf = goodness.ndf();
    String ratio =
        "%s/ndf = %s/%s"
                .formatted(leastSquares ? "chi2" : "deviance", Numbers.of(goodness.chi2(), 6), ndf)
            + (ndf > 0 ? " = " + Numbers.of(goodness.chi2() / ndf, 4) : "");
    if (!data.hasErrors()) {
      return ratio
          + " with unit weights. No error column: errors are scaled by the residuals, sigma = "
          + Numbers.of(dataFit.fit().scale(), 5)
          + ".";
    }
    boolean tests = !Double.isNaN(goodness.probability()) && dataFit.scalings().isEmpty();
    return ratio + (tests ? ", probability " + Numbers.of(goodness.probability(), 2) : "") + ".";
  }
}
