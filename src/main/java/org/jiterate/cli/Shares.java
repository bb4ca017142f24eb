package org.jiterate.cli;

import java.math.BigDecimal;
import org.jiterate.io.FortranNumbers;
import org.jiterate.io.InputException;

/** Reads an option's value that is a share, written as 0.95 or as 95%. */
final class Shares {
  private Shares() {}

  /**
   * Returns the share, which lies between 0 and 1.
   *
   * @param example a usual value in both spellings, for the message
   */
  static double parse(String option, String value, String example) {
    String text = value.strip();
    boolean isPercentage = text.endsWith("%");
    String digits = isPercentage ? text.substring(0, text.length() - 1).strip() : text;
    double number = FortranNumbers.parse(digits).orElse(Double.NaN);
    // In binary, 99.9 / 100 is not 0.999.
    double share =
        isPercentage && Double.isFinite(number)
            ? BigDecimal.valueOf(number).movePointLeft(2).doubleValue()
            : number;
    if (!(share > 0 && share < 1)) {
      throw new InputException(
          "%s must be a share between 0 and 1, such as %s, not %s"
              .formatted(option, example, InputException.quote(text)));
    }
    return share;
  }
}
