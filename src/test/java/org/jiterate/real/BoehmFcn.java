package org.jiterate.real;

import java.util.Arrays;
import java.util.stream.Stream;
import org.freehep.math.minuit.FCNBase;

/**
 * −2 ln L of the STAT5 dimerisation model of Boehm et al.: the log₁₀ of six rates of a stiff ODE
 * and of three noise widths. It is NaN where a power of ten overflows. Thread-safe.
 */
public final class BoehmFcn implements FCNBase {
  private static final String DATA = "boehm/data.tsv";
  private static final double VOLUME_RATIO = 1.4 / 0.45;
  private static final double ISOTOPE_SHARE = 0.107;
  private static final int RATES = 6;

  // The state: two monomers, then three dimers in the cytoplasm and in the nucleus.
  private static final int A = 0;
  private static final int B = 1;
  private static final int AA = 2;
  private static final int AB = 3;
  private static final int BB = 4;
  private static final int NAA = 5;
  private static final int NAB = 6;
  private static final int NBB = 7;
  private static final double[] INITIAL = {207.6 * 0.693, 207.6 * 0.307, 0, 0, 0, 0, 0, 0};

  private final double rtol;
  private final double[] times = RealData.column(DATA, "t");
  private final double[][] measured =
      Stream.of("pSTAT5A_rel", "pSTAT5B_rel", "rSTAT5A_rel")
          .map(name -> RealData.column(DATA, name))
          .toArray(double[][]::new);

  /** The solver's relative tolerance sets how rough FCN is. */
  public BoehmFcn(double rtol) {
    this.rtol = rtol;
  }

  @Override
  public double valueOf(double[] parameters) {
    double[] p = Arrays.stream(parameters).map(log -> Math.pow(10, log)).toArray();
    if (!Arrays.stream(p).allMatch(Double::isFinite)) {
      return Double.NaN;
    }
    StiffSolver solver =
        new StiffSolver(new Kinetics(p[0], p[1], p[2], p[3], p[4], p[5]), INITIAL, rtol);
    double sum = 0;
    for (int i = 0; i < times.length; i++) {
      double[] predicted = observe(solver.advanceTo(times[i]));
      for (int j = 0; j < predicted.length; j++) {
        double width = p[RATES + j];
        double pull = (predicted[j] - measured[j][i]) / width;
        sum += pull * pull + Math.log(2 * Math.PI * width * width);
      }
    }
    return sum;
  }

  private static double[] observe(double[] y) {
    double activeA = y[AB] + 2 * ISOTOPE_SHARE * y[AA];
    double activeB = y[AB] + 2 * (1 - ISOTOPE_SHARE) * y[BB];
    double totalA = activeA + ISOTOPE_SHARE * y[A];
    double totalB = activeB + (1 - ISOTOPE_SHARE) * y[B];
    return new double[] {
      100 * activeA / totalA, 100 * activeB / totalB, 100 * totalA / (totalA + totalB)
    };
  }

  private record Kinetics(
      double decay,
      double exportHetero,
      double exportHomo,
      double importHetero,
      double importHomo,
      double phosphorylation)
      implements StiffSolver.Equations {

    private double stimulus(double t) {
      return 1.25e-7 * phosphorylation * Math.exp(-decay * t);
    }

    @Override
    public void rates(double t, double[] y, double[] rates) {
      Arrays.fill(rates, 0);
      addBinding(stimulus(t), y, rates);
      rates[A] += (2 * exportHomo * y[NAA] + exportHetero * y[NAB]) / VOLUME_RATIO;
      rates[B] += (2 * exportHomo * y[NBB] + exportHetero * y[NAB]) / VOLUME_RATIO;
      for (int dimer = AA; dimer <= BB; dimer++) {
        int nuclear = dimer + NAA - AA;
        double imported = importOf(dimer) * y[dimer];
        rates[dimer] -= imported;
        rates[nuclear] = VOLUME_RATIO * imported - exportOf(dimer) * y[nuclear];
      }
    }

    @Override
    public void derivatives(double t, double[] y, double[][] jacobian, double[] drift) {
      double e = stimulus(t);
      addBinding(-decay * e, y, drift);
      jacobian[A][A] = -e * (4 * y[A] + y[B]);
      jacobian[A][B] = -e * y[A];
      jacobian[B][A] = -e * y[B];
      jacobian[B][B] = -e * (4 * y[B] + y[A]);
      jacobian[AA][A] = 2 * e * y[A];
      jacobian[AB][A] = e * y[B];
      jacobian[AB][B] = e * y[A];
      jacobian[BB][B] = 2 * e * y[B];
      jacobian[A][NAA] = 2 * exportHomo / VOLUME_RATIO;
      jacobian[B][NBB] = 2 * exportHomo / VOLUME_RATIO;
      jacobian[A][NAB] = exportHetero / VOLUME_RATIO;
      jacobian[B][NAB] = exportHetero / VOLUME_RATIO;
      for (int dimer = AA; dimer <= BB; dimer++) {
        int nuclear = dimer + NAA - AA;
        jacobian[dimer][dimer] = -importOf(dimer);
        jacobian[nuclear][dimer] = VOLUME_RATIO * importOf(dimer);
        jacobian[nuclear][nuclear] = -exportOf(dimer);
      }
    }

    private double importOf(int dimer) {
      return dimer == AB ? importHetero : importHomo;
    }

    private double exportOf(int dimer) {
      return dimer == AB ? exportHetero : exportHomo;
    }

    /** Adds the terms that are proportional to the stimulus e. */
    private static void addBinding(double e, double[] y, double[] rates) {
      rates[A] -= e * y[A] * (2 * y[A] + y[B]);
      rates[B] -= e * y[B] * (2 * y[B] + y[A]);
      rates[AA] += e * y[A] * y[A];
      rates[AB] += e * y[A] * y[B];
      rates[BB] += e * y[B] * y[B];
    }
  }
}
