package org.jiterate.testing.ranges;

import java.util.stream.IntStream;

/** An amount above {@code least}, written as a function of a parameter that has no limits. */
record Amount(Form form, double least, double scale) {
  enum Form {
    LOGARITHM,
    LOGIT,
    ROOT,
    PLAIN
  }

  static double[] values(Amount[] amounts, double[] parameters) {
    return IntStream.range(0, amounts.length)
        .mapToDouble(i -> amounts[i].value(parameters[i]))
        .toArray();
  }

  double lower() {
    return form == Form.PLAIN ? Double.NEGATIVE_INFINITY : least;
  }

  double upper() {
    return form == Form.LOGIT ? least + scale : Double.POSITIVE_INFINITY;
  }

  double value(double t) {
    return least
        + scale
            * switch (form) {
              case LOGARITHM -> StrictMath.exp(t);
              case LOGIT -> 1 / (1 + StrictMath.exp(-t));
              case ROOT -> t * t;
              case PLAIN -> t;
            };
  }

  /** The parameter of a value, which is kept this share of the scale inside its range. */
  double parameter(double value, double margin) {
    double share = (value - least) / scale;
    double inside = Math.max(margin, form == Form.LOGIT ? Math.min(1 - margin, share) : share);
    return switch (form) {
      case LOGARITHM -> StrictMath.log(inside);
      case LOGIT -> StrictMath.log(inside / (1 - inside));
      case ROOT -> Math.sqrt(inside);
      case PLAIN -> share;
    };
  }
}
