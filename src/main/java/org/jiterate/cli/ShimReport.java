package org.jiterate.cli;

import java.util.Arrays;
import java.util.Optional;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.fit.Survey;
import org.jiterate.report.Report;
import org.jiterate.script.ScriptResult;
import org.jiterate.script.ScriptRunner;
import org.jspecify.annotations.Nullable;

/**
 * The report on a relinked program's last fit. Nobody knows which fit is the last until the program
 * ends, when FCN can be called no more. So each new one is surveyed at once.
 */
final class ShimReport {
  private static final String TITLE = "A MINUIT program";

  private record Surveyed(ScriptResult result, Survey survey) {}

  private final ScriptRunner runner;
  private final FCNBase fcn;
  private final Work work;
  private @Nullable Surveyed last;

  ShimReport(ScriptRunner runner, FCNBase fcn, Work work) {
    this.runner = runner;
    this.fcn = fcn;
    this.work = work;
  }

  /** Takes note of the fit if it has errors, and returns whether that has called FCN. */
  boolean follow() {
    ScriptResult result = runner.result();
    if (result.covarianceStatus() == 0) {
      return false;
    }
    if (last != null && isSameFit(last.result(), result)) {
      last = new Surveyed(result, last.survey());
      return false;
    }
    Subject subject = new Subject(TITLE, fcn, Optional.empty());
    last = new Surveyed(result, Survey.of(RunCommand.comparison(result, subject, fcn, work)));
    return true;
  }

  private static boolean isSameFit(ScriptResult earlier, ScriptResult later) {
    return Arrays.equals(earlier.state().params(), later.state().params())
        && Arrays.equals(earlier.state().errors(), later.state().errors());
  }

  void write() {
    Surveyed fit = last;
    if (fit == null) {
      work.warn("JITERATE_REPORT: the program has made no fit with errors, so there is no report");
      return;
    }
    work.report(() -> new Report(fit.survey()).withSummary(ScriptSummary.of(fit.result(), TITLE)));
  }
}
