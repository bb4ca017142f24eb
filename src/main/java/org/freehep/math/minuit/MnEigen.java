package org.freehep.math.minuit;

import org.jiterate.engine.Eigensystem;

/** The eigenvalues of a covariance. */
public class MnEigen {
  /** Makes an instance, which has no use; JMinuit has this constructor. */
  public MnEigen() {}

  /** Returns the eigenvalues, smallest first. */
  public static double[] eigenvalues(MnUserCovariance covariance) {
    return Eigensystem.of(covariance.rows()).ascending();
  }
}
