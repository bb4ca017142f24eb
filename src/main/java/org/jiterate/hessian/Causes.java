package org.jiterate.hessian;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jiterate.hessian.Findings.Kind;
import org.jiterate.hessian.HessianResult.Ending;
import org.jiterate.hessian.shape.Edge;
import org.jiterate.hessian.shape.Stairs;
import org.jiterate.numeric.Accuracy;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Vectors;

/**
 * Why a finished run has no accurate error for some parameters, where the rounds cannot tell. To
 * them, both a staircase and an edge look like noise or like a flat direction.
 *
 * @param stairs for each parameter in which χ² is a staircase, a displacement onto the next stair
 * @param atEdge if χ² falls up to a place where FCN has no value, the parameters that lead there
 */
record Causes(Map<Integer, double[]> stairs, int[] atEdge) {
  /** Looks along each such parameter. A run that is accurate costs no call. */
  static Causes of(Chi2Function chi2, IterationState state, Accuracy asked) {
    boolean hasConverged = state.ending() == Ending.CONVERGED;
    int[] failed =
        Arrays.stream(state.active().free())
            .filter(i -> !hasConverged || !state.estimate().meets(asked, i))
            .toArray();
    double[] widths = state.scales().widths().safe();
    Map<Integer, double[]> stairs = new TreeMap<>();
    for (int i : failed) {
      double[] width = Vectors.along(widths.length, i, widths[i]);
      Stairs.next(chi2, state.minimum(), width).ifPresent(move -> stairs.put(i, move));
    }
    return new Causes(stairs, atEdge(chi2, state, failed));
  }

  private static int[] atEdge(Chi2Function chi2, IterationState state, int[] failed) {
    Set<Integer> blocked = state.found().of(Kind.NOT_FINITE);
    // An edge may have shrunk a parameter's width to nothing, so its size serves instead.
    double[] sizes = state.scales().widths().sizes();
    IntFunction<double[]> size = i -> Vectors.along(sizes.length, i, sizes[i]);
    Set<Integer> pressed =
        Arrays.stream(failed)
            .filter(
                i ->
                    blocked.contains(i)
                        && Edge.holds(chi2, state.minimum(), size.apply(i), state.noise()))
            .boxed()
            .collect(Collectors.toSet());
    if (pressed.isEmpty()) {
      return new int[0];
    }
    // A slanted edge also depends on parameters that χ² does not press against it.
    return Arrays.stream(failed)
        .filter(i -> pressed.contains(i) || Edge.isBeside(chi2, state.minimum(), size.apply(i)))
        .toArray();
  }

  /** Returns the state with these causes among its findings. */
  IterationState noted(IterationState state) {
    int[] onStairs = stairs.keySet().stream().mapToInt(Integer::intValue).toArray();
    return state.with(state.found().with(Kind.STAIRCASE, onStairs).with(Kind.AT_EDGE, atEdge));
  }
}
