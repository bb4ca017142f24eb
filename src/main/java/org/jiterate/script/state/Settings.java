package org.jiterate.script.state;

import java.nio.file.Path;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.jiterate.IterateCommand;
import org.jiterate.LagrangeCommand;
import org.jiterate.eval.ProgressListener;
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

  public String title = "";
  public int strategy = 1;
  public int printLevel = 1;
  public Gradient gradient = Gradient.OFF;

  /** FCN's relative precision, or 0 for the machine's. */
  public double precision;

  public int width = 120;
  public int lines = 56;
  public int page = 1;
  public long seed = FIRST_SEED;
  public Random random = new Random(FIRST_SEED);
  public boolean warnings = true;
  public boolean interactive;
  public final Set<Integer> debug = new TreeSet<>();

  public boolean strict;
  public Path directory = Path.of("");
  public @Nullable ProgressListener progress;
  public IterateCommand iterate = new IterateCommand();
  public UnaryOperator<LagrangeCommand> lagrange = UnaryOperator.identity();
}
