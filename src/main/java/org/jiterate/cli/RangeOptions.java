package org.jiterate.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jiterate.fit.RangeRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code fit} and {@code run} that ask for intervals and limits. */
final class RangeOptions {
  @Option(names = "--intervals", description = "Find the Lagrange interval of every parameter.")
  private boolean intervals;

  @Option(
      names = "--confidence",
      paramLabel = "P",
      description =
          "The level of intervals and limits, such as 0.9 or 90%%. Default: one standard deviation, and 95%% for limits.")
  private @Nullable String confidence;

  @Option(
      names = "--upper-limit",
      paramLabel = "NAME",
      description = "Find a one-sided upper limit on this parameter or observable.")
  private List<String> upperLimits = new ArrayList<>();

  /** A level with nothing else that it could be for asks for the parameters' intervals. */
  RangeRequest request(boolean hasObservables) {
    if (confidence == null) {
      return new RangeRequest(intervals, OptionalDouble.empty(), upperLimits);
    }
    boolean isAlone = !hasObservables && upperLimits.isEmpty();
    double level = Shares.parse("--confidence", confidence, "0.95 or 95%");
    return new RangeRequest(intervals || isAlone, OptionalDouble.of(level), upperLimits);
  }
}
