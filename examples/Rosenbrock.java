import org.freehep.math.minuit.FCNBase;

/** Rosenbrock's valley, whose minimum is at (1, 1) with errors of 1 and sqrt(4.01). */
public class Rosenbrock implements FCNBase {
  @Override
  public double valueOf(double[] p) {
    return Math.pow(1 - p[0], 2) + 100 * Math.pow(p[1] - p[0] * p[0], 2);
  }
}
