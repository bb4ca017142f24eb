package org.freehep.math.minuit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jiterate.engine.Fit;
import org.jiterate.engine.Problem;
import org.jiterate.engine.Scan;
import org.jiterate.engine.Seed;
import org.jiterate.engine.Settings;

/** Scans FCN along one parameter at a time. As a minimiser it scans each variable once. */
public class MnScan extends MnApplication {
  private static final ModularFunctionMinimizer ALGORITHM =
      new ModularFunctionMinimizer() {
        @Override
        Fit run(Problem problem, Settings settings, Seed seed, double tolerance, boolean check) {
          return Scan.run(problem, settings);
        }
      };

  /** Starts from parameters named p0, p1 and so on. */
  public MnScan(FCNBase fcn, double[] values, double[] errors) {
    this(fcn, values, errors, MnStrategy.DEFAULT_LEVEL);
  }

  /** The same, at strategy 0, 1 or 2. */
  public MnScan(FCNBase fcn, double[] values, double[] errors, int strategy) {
    this(
        fcn,
        new MnUserParameterState(new MnUserParameters(values, errors)),
        new MnStrategy(strategy));
  }

  /** Starts from parameters named p0, p1 and so on, and their covariance. */
  public MnScan(FCNBase fcn, double[] values, MnUserCovariance covariance) {
    this(fcn, values, covariance, MnStrategy.DEFAULT_LEVEL);
  }

  /** The same, at strategy 0, 1 or 2. */
  public MnScan(FCNBase fcn, double[] values, MnUserCovariance covariance, int strategy) {
    this(fcn, new MnUserParameterState(values, covariance), new MnStrategy(strategy));
  }

  /** Starts from these parameters. */
  public MnScan(FCNBase fcn, MnUserParameters parameters) {
    this(fcn, parameters, MnStrategy.DEFAULT_LEVEL);
  }

  /** The same, at strategy 0, 1 or 2. */
  public MnScan(FCNBase fcn, MnUserParameters parameters, int strategy) {
    this(fcn, new MnUserParameterState(parameters), new MnStrategy(strategy));
  }

  /** Starts from these parameters and the covariance of the variable ones. */
  public MnScan(FCNBase fcn, MnUserParameters parameters, MnUserCovariance covariance) {
    this(fcn, parameters, covariance, MnStrategy.DEFAULT_LEVEL);
  }

  /** The same, at strategy 0, 1 or 2. */
  public MnScan(
      FCNBase fcn, MnUserParameters parameters, MnUserCovariance covariance, int strategy) {
    this(fcn, new MnUserParameterState(parameters, covariance), new MnStrategy(strategy));
  }

  /** Starts from a state, such as that of an earlier fit. */
  public MnScan(FCNBase fcn, MnUserParameterState state, MnStrategy strategy) {
    super(fcn, state, strategy);
  }

  @Override
  ModularFunctionMinimizer minimizer() {
    return ALGORITHM;
  }

  /** Scans 41 points over two errors either way. */
  public List<Point> scan(int parameter) {
    return scan(parameter, Scan.DEFAULT_POINTS);
  }

  /** Scans over two errors either way. */
  public List<Point> scan(int parameter, int points) {
    return scan(parameter, points, 0, 0);
  }

  /**
   * Returns FCN at the start, then at up to 101 even steps over the range, within the limits. The
   * parameter is left at its best value. A range from 0 to 0 means two errors either way.
   */
  public List<Point> scan(int parameter, int points, double from, double to) {
    Objects.checkIndex(parameter, parameters().size());
    List<Scan.Sample> samples =
        Scan.along(parameters().problem(fcnbase(), false), parameter, points, from, to);
    setValue(parameter, Scan.lowest(samples).position());
    List<Point> scan = new ArrayList<>();
    samples.forEach(sample -> scan.add(new Point(sample.position(), sample.fval())));
    return scan;
  }
}
