package org.freehep.math.minuit;

import java.util.Arrays;
import java.util.Objects;
import org.jiterate.engine.Covariances;
import org.jiterate.engine.Fit;
import org.jiterate.engine.Seed;

/**
 * Parameters with what a fit has found out about them. Fixing a parameter leaves the covariance
 * that the others have when it is known; any other change to what varies, or to limits, drops it.
 */
public class MnUserParameterState {
  // The extension reaches the fields named "the…" by reflection, as it does in JMinuit.
  private final MnUserParameters theParameters;
  private boolean theValid = true;
  private boolean theCovarianceValid;
  private boolean theGCCValid;
  private double theFVal;
  private double theEDM;
  private int theNFcn;
  private MnUserCovariance theCovariance = new MnUserCovariance(0);
  private MnGlobalCorrelationCoeff theGlobalCC = new MnGlobalCorrelationCoeff();

  /** MIGRAD's next seed: the internal covariance over 2 · errorDef. */
  private MnUserCovariance theIntCovariance = new MnUserCovariance(0);

  private double noise;

  /** Keeps the parameters by reference. */
  MnUserParameterState(MnUserParameters parameters) {
    theParameters = Objects.requireNonNull(parameters, "parameters");
  }

  /** Keeps both by reference. */
  MnUserParameterState(MnUserParameters parameters, MnUserCovariance covariance) {
    this(parameters);
    double[] values = parameters.variableValues();
    requireRows(covariance, values.length);
    theCovariance = covariance;
    theCovarianceValid = true;
    theIntCovariance =
        new MnUserCovariance(
            Covariances.toInternal(covariance.rows(), values, parameters.variableLimits()));
  }

  /** Makes parameters p0, p1 and so on, with the errors of the covariance. */
  MnUserParameterState(double[] values, MnUserCovariance covariance) {
    this(new MnUserParameters(values, errorsOf(covariance, values.length)), covariance);
  }

  /** Makes the state after a fit that started from these parameters. */
  MnUserParameterState(MnUserParameters before, Fit fit, double errorDef, boolean valid) {
    this(before.after(fit));
    theValid = valid;
    theFVal = fit.outcome().fval();
    theEDM = fit.outcome().edm();
    theNFcn = fit.outcome().calls();
    noise = fit.outcome().noise();
    double[][] inverseHessian = fit.inverseHessian();
    if (inverseHessian != null) {
      theIntCovariance = new MnUserCovariance(inverseHessian);
      theCovariance =
          new MnUserCovariance(
              Covariances.toExternal(
                  inverseHessian,
                  theParameters.variableValues(),
                  theParameters.variableLimits(),
                  errorDef));
      theCovarianceValid = true;
      theGlobalCC =
          Covariances.globalCorrelations(inverseHessian)
              .map(MnGlobalCorrelationCoeff::new)
              .orElse(theGlobalCC);
      theGCCValid = theGlobalCC.isValid();
    }
  }

  @Override
  protected MnUserParameterState clone() {
    MnUserParameterState copy = new MnUserParameterState(theParameters.clone());
    copy.theValid = theValid;
    copy.theCovarianceValid = theCovarianceValid;
    copy.theGCCValid = theGCCValid;
    copy.theFVal = theFVal;
    copy.theEDM = theEDM;
    copy.theNFcn = theNFcn;
    copy.theCovariance = theCovariance.clone();
    copy.theGlobalCC = theGlobalCC;
    copy.theIntCovariance = theIntCovariance;
    copy.noise = noise;
    return copy;
  }

  /** Returns false if the fit that made this state failed. */
  public boolean isValid() {
    return theValid;
  }

  /** Returns whether there is a covariance. Without one, the errors are no more than steps. */
  public boolean hasCovariance() {
    return theCovarianceValid;
  }

  /** Returns whether there are global correlation coefficients. */
  public boolean hasGlobalCC() {
    return theGCCValid;
  }

  /** Returns FCN at the end of the fit, or 0 before one. */
  public double fval() {
    return theFVal;
  }

  /** Returns the estimated vertical distance to the minimum. */
  public double edm() {
    return theEDM;
  }

  /** Returns the calls of FCN that the fit made. */
  public int nfcn() {
    return theNFcn;
  }

  /** Returns all values, in external order. */
  public double[] params() {
    return theParameters.params();
  }

  /** Returns all errors, in external order. */
  public double[] errors() {
    return theParameters.errors();
  }

  /** Adds a variable parameter; the error is its first step. */
  public void add(String name, double value, double error) {
    theParameters.add(name, value, error);
    dropCovariance();
  }

  /** Adds a variable parameter between two limits. */
  public void add(String name, double value, double error, double lower, double upper) {
    theParameters.add(name, value, error, lower, upper);
    dropCovariance();
  }

  /** Adds a constant, which cannot be released. */
  public void add(String name, double value) {
    theParameters.add(name, value);
  }

  /** Holds a variable parameter at its value. */
  public void fix(int index) {
    int variable = Arrays.binarySearch(theParameters.variables(), index);
    boolean covered = coversVariables();
    theParameters.fix(index);
    if (covered) {
      theCovariance = new MnUserCovariance(Covariances.conditioned(theCovariance.rows(), variable));
      theIntCovariance =
          new MnUserCovariance(Covariances.conditioned(theIntCovariance.rows(), variable));
    }
    theCovarianceValid = covered;
    theGCCValid = false;
  }

  /** As {@link #fix(int)}, by name. */
  public void fix(String name) {
    fix(index(name));
  }

  /** Lets a fixed parameter vary again. */
  public void release(int index) {
    theParameters.release(index);
    dropCovariance();
  }

  /** As {@link #release(int)}, by name. */
  public void release(String name) {
    release(index(name));
  }

  /** Sets a parameter's value. */
  public void setValue(int index, double value) {
    theParameters.setValue(index, value);
  }

  /** As {@link #setValue(int, double)}, by name. */
  public void setValue(String name, double value) {
    setValue(index(name), value);
  }

  /** Sets a parameter's error, which is its first step in a fit. */
  public void setError(int index, double error) {
    theParameters.setError(index, error);
  }

  /** As {@link #setError(int, double)}, by name. */
  public void setError(String name, double error) {
    setError(index(name), error);
  }

  /** Sets both limits, given in either order; they must differ. */
  public void setLimits(int index, double lower, double upper) {
    theParameters.setLimits(index, lower, upper);
    dropCovariance();
  }

  /** As {@link #setLimits(int, double, double)}, by name. */
  public void setLimits(String name, double lower, double upper) {
    setLimits(index(name), lower, upper);
  }

  /** Sets an upper limit, and removes any lower one. */
  public void setUpperLimit(int index, double upper) {
    theParameters.setUpperLimit(index, upper);
    dropCovariance();
  }

  /** As {@link #setUpperLimit(int, double)}, by name. */
  public void setUpperLimit(String name, double upper) {
    setUpperLimit(index(name), upper);
  }

  /** Sets a lower limit, and removes any upper one. */
  public void setLowerLimit(int index, double lower) {
    theParameters.setLowerLimit(index, lower);
    dropCovariance();
  }

  /** As {@link #setLowerLimit(int, double)}, by name. */
  public void setLowerLimit(String name, double lower) {
    setLowerLimit(index(name), lower);
  }

  /** Removes a parameter's limits. */
  public void removeLimits(int index) {
    theParameters.removeLimits(index);
    dropCovariance();
  }

  /** As {@link #removeLimits(int)}, by name. */
  public void removeLimits(String name) {
    removeLimits(index(name));
  }

  /** Returns a parameter's value. */
  public double value(int index) {
    return theParameters.value(index);
  }

  /** As {@link #value(int)}, by name. */
  public double value(String name) {
    return value(index(name));
  }

  /** Returns a parameter's error, which is its step before a fit and while it is fixed. */
  public double error(int index) {
    return theParameters.error(index);
  }

  /** As {@link #error(int)}, by name. */
  public double error(String name) {
    return error(index(name));
  }

  /** Returns a parameter's external index. */
  public int index(String name) {
    return theParameters.index(name);
  }

  /** Returns a parameter's name. */
  public String name(int index) {
    return theParameters.name(index);
  }

  /** Returns the external index of a row of the covariance. */
  public int extOfInt(int variable) {
    return theParameters.variables()[variable];
  }

  /** Returns how many parameters are neither fixed nor constant. */
  public int variableParameters() {
    return theParameters.variableParameters();
  }

  /** Returns the precision of FCN. */
  public MnMachinePrecision precision() {
    return theParameters.precision();
  }

  /** Sets the relative precision of FCN. */
  public void setPrecision(double relative) {
    theParameters.setPrecision(relative);
  }

  @Override
  public String toString() {
    return MnPrint.text(this);
  }

  MnUserParameters parameters() {
    return theParameters;
  }

  MinuitParameter parameter(int index) {
    return theParameters.parameter(index);
  }

  MnUserCovariance covariance() {
    return theCovariance;
  }

  MnGlobalCorrelationCoeff globalCC() {
    return theGlobalCC;
  }

  /** Returns what the next minimisation may start from. */
  Seed seed() {
    return new Seed(coversVariables() ? theIntCovariance.rows() : null, theValid, 0);
  }

  /** Returns the same with the noise, for searches that stay near this state with the same FCN. */
  Seed seedWithNoise() {
    return new Seed(seed().inverseHessian(), theValid, noise);
  }

  /** The parameters are shared, and may have been fixed or added behind this state's back. */
  private boolean coversVariables() {
    return theCovarianceValid && theIntCovariance.nrow() == theParameters.variableParameters();
  }

  private void dropCovariance() {
    theCovarianceValid = false;
    theGCCValid = false;
  }

  private static double[] errorsOf(MnUserCovariance covariance, int size) {
    requireRows(covariance, size);
    double[] errors = new double[size];
    Arrays.setAll(errors, i -> Math.sqrt(covariance.get(i, i)));
    return errors;
  }

  private static void requireRows(MnUserCovariance covariance, int variables) {
    if (covariance.nrow() != variables) {
      throw new IllegalArgumentException(
          "The covariance has "
              + covariance.nrow()
              + " rows, but there are "
              + variables
              + " variable parameters");
    }
  }
}
