package org.freehep.math.minuit;

import org.jiterate.engine.Crossing;
import org.jiterate.engine.Fit;

/** One end of a MINOS interval. */
final class MnCross {
  private final Crossing crossing;
  private final double offset;
  private final MnUserParameterState state;

  MnCross(FunctionMinimum minimum, int parameter, Crossing crossing) {
    this.crossing = crossing;
    MnUserParameters parameters = minimum.userParameters().clone();
    offset =
        crossing.isOnEdge()
            ? crossing.values()[parameter] - parameters.value(parameter)
            : Double.NaN;
    parameters.fix(parameter);
    Fit fit = crossing.fit();
    state =
        new MnUserParameterState(
            parameters, fit, minimum.errorDef(), fit.outcome().status().isAtMinimum());
  }

  /** Returns the signed distance from the minimum to the crossing or the limit, or else NaN. */
  double offset() {
    return offset;
  }

  MnUserParameterState state() {
    return state;
  }

  boolean is(Crossing.Kind kind) {
    return crossing.kind() == kind;
  }

  int nfcn() {
    return crossing.calls();
  }
}
