package org.jiterate.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jiterate.LocalMinimum;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.io.Numbers;
import org.jiterate.jminuit.MinuitRun;
import org.jiterate.jminuit.Parameter;

/** The pipeline's search for minima besides the one that MIGRAD has found. */
public final class MinimaStage {
  private MinimaStage() {}

  /** Returns the fit at the lowest minimum found, with all of them. */
  static Fit around(Fit first, Problem problem, List<Parameter> start) {
    try {
      List<LocalMinimum> minima = first.lagrange().findMinima();
      double fall = -minima.get(0).deltaChi2();
      if (fall < MinuitRun.EQUALLY_LOW) {
        return first.with(minima, List.of());
      }
      Fit lower = Pipeline.once(problem, Parameter.movedTo(start, minima.get(0).parameters()));
      String note =
          "The first minimum was %s above the one that the search for others has found."
              .formatted(Numbers.of(fall, 3));
      // Errors that are scaled by the residuals, or corrected for weights, make it another FCN.
      boolean sameFcn = lower.problem().fcn().equals(first.problem().fcn());
      return lower.with(sameFcn ? minima : lower.lagrange().findMinima(), List.of(note));
    } catch (IllegalStateException cutShort) {
      StoppedException.checkInterrupt();
      throw cutShort;
    }
  }

  /** Returns a sentence on each minimum but the lowest; none if there was no search. */
  public static List<String> describe(Fit fit) {
    List<LocalMinimum> minima = fit.minima();
    List<Parameter> parameters = Fit.parametersOf(fit.iterate());
    List<String> sentences = new ArrayList<>();
    if (minima.size() == 1) {
      sentences.add("The search for other minima has found none.");
    }
    for (int k = 1; k < minima.size(); k++) {
      double[] at = minima.get(k).parameters();
      String place =
          IntStream.range(0, at.length)
              .filter(i -> parameters.get(i).isVariable())
              .mapToObj(
                  i -> parameters.get(i).name() + " = " + valueBeside(at[i], parameters.get(i)))
              .collect(Collectors.joining(", "));
      double rise = minima.get(k).deltaChi2() - minima.get(0).deltaChi2();
      sentences.add("Another minimum is %s higher, at %s.".formatted(Numbers.of(rise, 3), place));
    }
    return sentences;
  }

  /** Far from the fit, its error says nothing of how many digits matter. */
  private static String valueBeside(double value, Parameter fitted) {
    return Numbers.value(value, Math.max(fitted.error(), Math.abs(value - fitted.value())));
  }
}
