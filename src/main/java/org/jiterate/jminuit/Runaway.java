package org.jiterate.jminuit;

import java.util.logging.LogRecord;

/**
 * Unwinds JMinuit just before it would loop for ever without calling FCN.
 *
 * <p>When parameters run away over a plateau, MIGRAD's variances become huge, and some negative.
 * JMinuit then logs a number that it adds to the diagonal to make them positive. Once that number
 * is so large that adding 1 to it changes nothing, rounding decides what is left of the diagonal,
 * and the search for eigenvalues that follows may never end.
 *
 * <p>FCN's calls alone cannot tell this from a sound fit of very large parameters, so the log is
 * the place to end it.
 */
final class Runaway extends RuntimeException {
  /** The logger that announces the number. */
  static final String LOGGER = "org.freehep.math.minuit.MnPosDef";

  private static final long serialVersionUID = 1L;
  private static final String ANNOUNCEMENT = "added {0} to diagonal of error matrix";

  Runaway() {
    super(null, null, false, false);
  }

  static boolean isAnnouncedBy(LogRecord entry) {
    Object[] numbers = entry.getParameters();
    return ANNOUNCEMENT.equals(entry.getMessage())
        && numbers != null
        && numbers.length > 0
        && numbers[0] instanceof Double added
        && Math.ulp(added) > 1;
  }
}
