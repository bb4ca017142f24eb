package org.jiterate.jminuit;

import java.util.List;
import java.util.function.Supplier;
import java.util.logging.Filter;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;

/**
 * JMinuit logs each setback to standard error. Those of our own runs end in a status, so they are
 * filtered out, on the running thread only and not while the user's code runs. One of them
 * announces a {@link Runaway}, which is thrown from here.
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

  private static final Logger WATCHED = Logger.getLogger(Runaway.LOGGER);

  /** Whether the user has turned off the watched logger, which we need on. */
  private static volatile boolean watchedInSilence;

  static {
    for (Logger log : LOGS) {
      Filter users = log.getFilter();
      log.setFilter(entry -> isShown(log, entry) && (users == null || users.isLoggable(entry)));
    }
  }

  private MinuitLog() {}

  /** Makes sure that the filter sees a runaway, whatever level the user has set. */
  static void watchForRunaway() {
    if (!WATCHED.isLoggable(Level.INFO)) {
      watchedInSilence = true;
      WATCHED.setLevel(Level.INFO);
    }
  }

  private static boolean isShown(Logger log, LogRecord entry) {
    if (!MUTED.get()) {
      return !(watchedInSilence && log.equals(WATCHED));
    }
    if (Runaway.isAnnouncedBy(entry)) {
      throw new Runaway();
    }
    return false;
  }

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
