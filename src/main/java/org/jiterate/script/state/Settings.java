package org.jiterate.script.state;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jiterate.IterateCommand;
import org.jiterate.LagrangeCommand;
import org.jiterate.eval.ProgressListener;
import org.jiterate.jminuit.Parameter;
import org.jspecify.annotations.Nullable;

/** What SET and the runner's setters choose, with MINUIT's initial values. */
public final class Settings {
  static final long FIRST_SEED = 12345;

  /** Whether FCN's own derivatives are used. */
  public enum Gradient {
    OFF,
    TO_BE_CHECKED,
    ON
  }

  /** The accuracy of an ITERATE that a program has not asked for, unless it sets another. */
  private static final double UNASKED_ACCURACY = 0.01;

  public String title = "";
  public int strategy;
  public int printLevel;
  public Gradient gradient = Gradient.OFF;

  /** FCN's relative precision, or 0 for the machine's. */
  public double precision;

  /** The share to which ITERATE's errors must be right, or 0 for that of {@link #iterate}. */
  public double accuracy;

  public int width;
  public int lines;
  public int page;
  public long seed;
  public Random random = new Random(FIRST_SEED);
  public boolean warnings;
  public boolean interactive;
  public final Set<Integer> debug = new TreeSet<>();

  public boolean strict;
  public Path directory = Path.of("");
  public @Nullable ProgressListener progress;
  public IterateCommand iterate = new IterateCommand();
  public UnaryOperator<LagrangeCommand> lagrange = UnaryOperator.identity();

  /** Gives the parameters that FCN needs besides those of these names. */
  public Function<List<String>, List<Parameter>> missingParameters = names -> List.of();

  /** Whether ITERATE follows a converged MIGRAD, and stands in for HESSE. */
  public boolean iteratesByDefault;

  Settings() {
    reset();
  }

  /** Undoes every SET. */
  public void reset() {
    title = "";
    strategy = 1;
    printLevel = 1;
    gradient = Gradient.OFF;
    precision = 0;
    accuracy = 0;
    width = 120;
    lines = 56;
    page = 1;
    seed = FIRST_SEED;
    random = new Random(FIRST_SEED);
    warnings = true;
    debug.clear();
  }

  /** Returns the command that ITERATE runs. */
  public IterateCommand iterateAtAccuracy() {
    return accuracy > 0 ? iterate.withAccuracy(accuracy) : iterate;
  }

  /** Returns the accuracy of an ITERATE that runs by default. */
  public double unaskedAccuracy() {
    return accuracy > 0 ? accuracy : UNASKED_ACCURACY;
  }
}
