package org.jiterate.eval.internal;

import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FCNGradientBase;
import org.jiterate.SumFcn;
import org.jiterate.Term;

/** A user's FCN as an {@link Fcn}: the only place that looks at the interfaces it implements. */
record AdaptedFcn(FCNBase fcn) implements Fcn, Serializable {
  @Override
  public boolean hasGradient() {
    return fcn instanceof FCNGradientBase;
  }

  @Override
  public List<Term> terms() {
    List<Term> terms = fcn instanceof SumFcn sum ? List.copyOf(sum.terms()) : List.of();
    Set<String> names = new HashSet<>();
    for (Term term : terms) {
      if (!names.add(term.name())) {
        throw new IllegalArgumentException("Two of FCN's terms are named '" + term.name() + "'");
      }
    }
    return terms;
  }

  @Override
  public double[] call(Request request, double[] point) {
    return switch (request) {
      case VALUE -> new double[] {fcn.valueOf(point)};
      case GRADIENT -> ((FCNGradientBase) fcn).gradient(point).clone();
      case TERMS -> termValues((SumFcn) fcn, point);
    };
  }

  private static double[] termValues(SumFcn sum, double[] point) {
    double[] values = sum.termValues(point).clone();
    if (values.length != sum.terms().size()) {
      throw new IllegalArgumentException(
          "termValues gave %s values, but there are %s terms"
              .formatted(values.length, sum.terms().size()));
    }
    return values;
  }
}
