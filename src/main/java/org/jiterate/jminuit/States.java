package org.jiterate.jminuit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.freehep.math.minuit.MnGlobalCorrelationCoeff;
import org.freehep.math.minuit.MnUserCovariance;
import org.freehep.math.minuit.MnUserParameterState;
import org.freehep.math.minuit.MnUserParameters;

/** Reads and makes JMinuit's states. Nothing read is changed, and nothing made is shared. */
public final class States {
  private static final Outcome START = new Outcome(0, 0, 0, 1, true);

  private States() {}

  /**
   * The numbers of a state besides its parameters.
   *
   * @param fval FCN at the parameters
   * @param edm the estimated distance to the minimum, in FCN's units
   * @param nfcn the calls made
   * @param errorDef the rise of FCN that the covariance stands for
   * @param valid whether the state can be trusted
   */
  public record Outcome(double fval, double edm, long nfcn, double errorDef, boolean valid) {}

  /** Returns all parameters in external order. */
  public static List<Parameter> parameters(MnUserParameters parameters) {
    return parameters(
        Members.construct(MnUserParameterState.class, parameters, identity(parameters)));
  }

  /** Returns all parameters in external order. */
  public static List<Parameter> parameters(MnUserParameterState state) {
    int count = state.params().length;
    List<Parameter> parameters = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      Object source = Members.call(state, "parameter", i);
      parameters.add(
          new Parameter(
              state.name(i),
              state.value(i),
              state.error(i),
              limit(source, "hasLowerLimit", "lowerLimit", Double.NEGATIVE_INFINITY),
              limit(source, "hasUpperLimit", "upperLimit", Double.POSITIVE_INFINITY),
              kind(source)));
    }
    return List.copyOf(parameters);
  }

  /** Returns the covariance of the variable parameters, if the state has one. */
  public static Optional<double[][]> covariance(MnUserParameterState state) {
    return state.hasCovariance()
        ? Optional.of(toArray((MnUserCovariance) Members.call(state, "covariance")))
        : Optional.empty();
  }

  /** Returns the matrix as rows. */
  public static double[][] toArray(MnUserCovariance covariance) {
    double[][] rows = new double[covariance.nrow()][covariance.nrow()];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j <= i; j++) {
        rows[i][j] = covariance.get(i, j);
        rows[j][i] = rows[i][j];
      }
    }
    return rows;
  }

  /** Returns a symmetric matrix as JMinuit's type. */
  public static MnUserCovariance toCovariance(double[][] rows) {
    MnUserCovariance covariance = new MnUserCovariance(rows.length);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j <= i; j++) {
        covariance.set(i, j, rows[i][j]);
      }
    }
    return covariance;
  }

  /** Returns the parameters as JMinuit's type. */
  public static MnUserParameters toUserParameters(List<Parameter> parameters) {
    MnUserParameters result = new MnUserParameters();
    parameters.forEach(parameter -> parameter.addTo(result));
    return result;
  }

  /** Makes a start for a {@link MinuitRun}. */
  public static MnUserParameterState start(List<Parameter> parameters) {
    return state(parameters, START);
  }

  /** Makes a start with this covariance of the variable parameters, which MIGRAD will believe. */
  public static MnUserParameterState start(List<Parameter> parameters, double[][] covariance) {
    return state(parameters, covariance, new double[covariance.length], START);
  }

  /** Makes a state that has no covariance. */
  public static MnUserParameterState state(List<Parameter> parameters, Outcome outcome) {
    MnUserParameters user = toUserParameters(parameters);
    MnUserParameterState state =
        Members.construct(MnUserParameterState.class, user, identity(user));
    Members.set(state, "theCovarianceValid", false);
    Members.set(state, "theGCCValid", false);
    return withOutcome(state, outcome);
  }

  /** Makes a state from which MIGRAD can go on; the arrays cover the variable parameters. */
  public static MnUserParameterState state(
      List<Parameter> parameters,
      double[][] covariance,
      double[] globalCorrelations,
      Outcome outcome) {
    MnUserParameterState state =
        Members.construct(
            MnUserParameterState.class, toUserParameters(parameters), toCovariance(covariance));
    MnGlobalCorrelationCoeff correlations = Members.construct(MnGlobalCorrelationCoeff.class);
    Members.set(correlations, "theGlobalCC", globalCorrelations.clone());
    Members.set(correlations, "theValid", true);
    Members.set(state, "theGlobalCC", correlations);
    Members.set(state, "theGCCValid", true);
    Members.set(state, "theCovarianceValid", true);
    Members.set(state, "theIntCovariance", migradSeed(parameters, covariance, outcome.errorDef()));
    return withOutcome(state, outcome);
  }

  /** Returns the global correlation coefficients, if the state has them. */
  public static Optional<double[]> globalCorrelations(MnUserParameterState state) {
    return state.hasGlobalCC()
        ? Optional.of(
            ((MnGlobalCorrelationCoeff) Members.get(state, "theGlobalCC")).globalCC().clone())
        : Optional.empty();
  }

  /** The internal covariance over 2·errorDef; the constructor's is wrong with limits. */
  private static MnUserCovariance migradSeed(
      List<Parameter> parameters, double[][] covariance, double errorDef) {
    List<Parameter> variables = parameters.stream().filter(Parameter::isVariable).toList();
    double[] slopes = new double[covariance.length];
    for (int i = 0; i < slopes.length; i++) {
      Parameter parameter = variables.get(i);
      // The slope vanishes at a limit, so it is taken a little way inside.
      double inset =
          Math.min(Math.sqrt(covariance[i][i]), parameter.upper() - parameter.lower()) / 4;
      double inside =
          Math.max(
              parameter.lower() + inset, Math.min(parameter.upper() - inset, parameter.value()));
      double slope = parameter.with(inside, 0).internalSlope();
      slopes[i] = slope != 0 ? slope : 1;
    }
    MnUserCovariance seed = new MnUserCovariance(slopes.length);
    for (int i = 0; i < slopes.length; i++) {
      for (int j = 0; j <= i; j++) {
        seed.set(i, j, covariance[i][j] / (slopes[i] * slopes[j] * 2 * errorDef));
      }
    }
    return seed;
  }

  private static MnUserParameterState withOutcome(MnUserParameterState state, Outcome outcome) {
    Members.set(state, "theFVal", outcome.fval());
    Members.set(state, "theEDM", outcome.edm());
    Members.set(state, "theNFcn", (int) Math.min(Integer.MAX_VALUE, outcome.nfcn()));
    Members.set(state, "theValid", outcome.valid());
    return state;
  }

  private static MnUserCovariance identity(MnUserParameters parameters) {
    MnUserCovariance identity = new MnUserCovariance(parameters.variableParameters());
    for (int i = 0; i < identity.nrow(); i++) {
      identity.set(i, i, 1);
    }
    return identity;
  }

  private static double limit(Object parameter, String has, String value, double absent) {
    return (Boolean) Members.call(parameter, has)
        ? (Double) Members.call(parameter, value)
        : absent;
  }

  private static Parameter.Kind kind(Object parameter) {
    if ((Boolean) Members.call(parameter, "isConst")) {
      return Parameter.Kind.CONSTANT;
    }
    return (Boolean) Members.call(parameter, "isFixed")
        ? Parameter.Kind.FIXED
        : Parameter.Kind.VARIABLE;
  }
}
