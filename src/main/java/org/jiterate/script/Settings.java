package org.jiterate.script;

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
final class Settings {
  static final long FIRST_SEED = 12345;

  /** Whether FCN's own derivatives are used. */
  enum Gradient {
    OFF,
    TO_BE_CHECKED,
    ON
  }

  String title = "";
  int strategy = 1;
  int printLevel = 1;
  Gradient gradient = Gradient.OFF;

  /** FCN's relative precision, or 0 for the machine's. */
  double precision;

  int width = 120;
  int lines = 56;
  int page = 1;
  long seed = FIRST_SEED;
  Random random = new Random(FIRST_SEED);
  boolean warnings = true;
  boolean interactive;
  final Set<Integer> debug = new TreeSet<>();

  boolean strict;
  Path directory = Path.of("");
  @Nullable ProgressListener progress;
  IterateCommand iterate = new IterateCommand();
  UnaryOperator<LagrangeCommand> lagrange = UnaryOperator.identity();
}
