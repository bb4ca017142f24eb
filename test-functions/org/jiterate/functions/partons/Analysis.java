package org.jiterate.functions.partons;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jiterate.SumFcn;
import org.jiterate.Term;

/** All the synthetic data, and the toy theory computed to one precision. It is thread-safe. */
public final class Analysis implements SumFcn {
  /** The parameters: A, a, b and c of the valence up and down quarks, the sea and the gluon. */
  public static final List<String> NAMES =
      List.of(
          "uv_A", "uv_a", "uv_b", "uv_c", "dv_A", "dv_a", "dv_b", "dv_c", "sea_A", "sea_a", "sea_b",
          "sea_c", "g_A", "g_a", "g_b", "g_c");

  private static final double[] TRUTH = {
    0.45, 0.6, 3.8, 1.0, 0.23, 0.55, 4.6, 0.5, 0.4, -0.2, 8.0, 1.0, 1.37, -0.25, 6.0, 0.5
  };
  private static final AdaptiveIntegrator TIGHT = new AdaptiveIntegrator(16, 1e-5);

  /** The tolerance is set to give χ² the noise that the paper reports, 0.03. */
  private static final AdaptiveIntegrator WORKING = new AdaptiveIntegrator(2, 0.018);

  private static final List<SyntheticData> DATA = measure(new Random(1));

  /** The W's mass over the energy of the collider, both in GeV. */
  private static final double W_BOSON_X = 80.4 / 1800;

  private static final List<Term> TERMS =
      Experiment.ALL.stream().map(e -> new Term(e.name(), e.points())).toList();

  private final AdaptiveIntegrator quadrature;
  private final List<SyntheticData> dataSets;

  private Analysis(AdaptiveIntegrator quadrature, List<SyntheticData> dataSets) {
    this.dataSets = dataSets;
    this.quadrature = quadrature;
  }

  /** Returns the analysis with fast integrals, whose errors are its noise. */
  public static Analysis working() {
    return new Analysis(WORKING, DATA);
  }

  /** Returns the analysis with integrals so exact that it is smooth. */
  public static Analysis tightened() {
    return new Analysis(TIGHT, DATA);
  }

  /** Returns the parameters from which the data were drawn. */
  public static double[] truth() {
    return TRUTH.clone();
  }

  /** Returns the pull of every point and of every experiment's normalisation. */
  public double[] pulls(double[] p) {
    double[] all = new double[Experiment.ALL.stream().mapToInt(e -> e.points() + 1).sum()];
    PartonGrid partons = new PartonGrid(p);
    int filled = 0;
    for (SyntheticData data : dataSets) {
      double[] pulls = data.pulls(partons, quadrature);
      System.arraycopy(pulls, 0, all, filled, pulls.length);
      filled += pulls.length;
    }
    return all;
  }

  /** Returns a copy in which one experiment's points are higher by so many of their errors. */
  public Analysis withShift(String experiment, double shift) {
    int index = TERMS.stream().map(Term::name).toList().indexOf(experiment);
    List<SyntheticData> shifted = new ArrayList<>(dataSets);
    shifted.set(index, dataSets.get(index).shifted(shift));
    return new Analysis(quadrature, shifted);
  }

  @Override
  public List<Term> terms() {
    return TERMS;
  }

  /** Each experiment's χ² includes the pull of its normalisation. */
  @Override
  public double[] termValues(double[] p) {
    PartonGrid partons = new PartonGrid(p);
    return dataSets.stream()
        .mapToDouble(data -> Arrays.stream(data.pulls(partons, quadrature)).map(r -> r * r).sum())
        .toArray();
  }

  /** Adds the squared pulls one by one, which gives the bits that stored checkpoints hold. */
  @Override
  public double valueOf(double[] p) {
    double sum = 0;
    for (double pull : pulls(p)) {
      sum += pull * pull;
    }
    return sum;
  }

  /** Returns the cross section for W production at 1.8 TeV, in arbitrary units. */
  public double wCrossSection(double[] p) {
    return Collision.W_BOSON.predict(new PartonGrid(p), W_BOSON_X, 0, quadrature);
  }

  private static List<SyntheticData> measure(Random random) {
    List<SyntheticData> data = new ArrayList<>();
    for (Experiment experiment : Experiment.ALL) {
      data.add(
          new SyntheticData(experiment, experiment.predict(new PartonGrid(TRUTH), TIGHT), random));
    }
    return List.copyOf(data);
  }
}
