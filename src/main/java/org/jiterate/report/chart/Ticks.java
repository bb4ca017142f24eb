package org.jiterate.report.chart;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.TickUnit;
import org.jfree.chart.axis.TickUnitSource;

/** Ticks 1, 2 or 5 units apart, labelled at any magnitude and in any locale with no lost digit. */
final class Ticks implements TickUnitSource {
  private static final int[] MANTISSAS = {1, 2, 5, 10};

  private final boolean powersOfTen;
  private final double finest;
  private final BigDecimal offset;

  /**
   * With {@code powersOfTen}, a tick at k is labelled 10ᵏ. No ticks are nearer than {@code finest}.
   */
  Ticks(boolean powersOfTen, double finest) {
    this(powersOfTen, finest, BigDecimal.ZERO);
  }

  /** Labels each tick by its distance from an offset. */
  Ticks(boolean powersOfTen, double finest, BigDecimal offset) {
    this.offset = offset;
    this.powersOfTen = powersOfTen;
    this.finest = finest;
  }

  @Override
  public TickUnit getLargerTickUnit(TickUnit unit) {
    return getCeilingTickUnit(1.5 * unit.getSize());
  }

  @Override
  public TickUnit getCeilingTickUnit(TickUnit unit) {
    return getCeilingTickUnit(unit.getSize());
  }

  @Override
  public TickUnit getCeilingTickUnit(double size) {
    double wanted = Double.isFinite(size) ? Math.max(size, finest) : finest;
    int exponent = (int) Math.floor(Math.log10(wanted));
    BigDecimal unit = BigDecimal.ONE;
    for (int mantissa : MANTISSAS) {
      unit = BigDecimal.valueOf(mantissa, -exponent);
      if (unit.doubleValue() >= wanted * (1 - 1e-9)) {
        break;
      }
    }
    return new Unit(unit.doubleValue(), unit.stripTrailingZeros().scale());
  }

  static String label(BigDecimal number) {
    BigDecimal shortest = number.stripTrailingZeros();
    int exponent = shortest.precision() - shortest.scale() - 1;
    String text =
        exponent < -4 || exponent > 5
            ? shortest.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent
            : shortest.toPlainString();
    return text.replace('-', '−');
  }

  private final class Unit extends NumberTickUnit {
    private static final long serialVersionUID = 1L;

    private final int decimals;

    Unit(double size, int decimals) {
      super(size);
      this.decimals = decimals;
    }

    @Override
    public String valueToString(double value) {
      return label(
          powersOfTen
              ? BigDecimal.ONE.scaleByPowerOfTen((int) Math.round(value))
              : BigDecimal.valueOf(value)
                  .subtract(offset)
                  .setScale(decimals, RoundingMode.HALF_EVEN));
    }
  }
}
