package org.jiterate.jminuit;

import java.util.List;
import java.util.function.Supplier;
import java.util.logging.Filter;
import java.util.logging.Logger;
import java.util.stream.Stream;

/**
 * JMinuit logs each setback to standard error. Those of our own runs end in a status, so they are
 * filtered out, on the running thread only and not while the user's code runs.
 */
final class MinuitLog {
  /** Held, because a logger that nothing refers to is collected with its filter. */
  private static final List<Logger> LOGS =
      Stream.of(
              "VariableMetricBuilder",
              "SimplexBuilder",
              "MnSeedGenerator",
              "MnHesse",
              "MnPosDef",
              "MinimumError",
              "DavidonErrorUpdator",
              "MnLineSearch")
          .map(name -> Logger.getLogger("org.freehep.math.minuit." + name))
          .toList();

  private static final ThreadLocal<Boolean> MUTED = ThreadLocal.withInitial(() -> false);

  static {
    for (Logger log : LOGS) {
      Filter users = log.getFilter();
      log.setFilter(entry -> !MUTED.get() && (users == null || users.isLoggable(entry)));
    }
  }

  private MinuitLog() {}

  static <T> T whileMuted(boolean muted, Supplier<T> work) {
    boolean before = MUTED.get();
    MUTED.set(muted);
    try {
      return work.get();
    } finally {
      MUTED.set(before);
    }
  }
}
