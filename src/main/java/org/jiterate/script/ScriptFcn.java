package org.jiterate.script;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.FCNBase;

/**
 * An FCN that wants MINUIT's flags, or offers observables to scripts. A plain {@link FCNBase} runs
 * scripts too. For either, script parameter k is element k − 1, and gaps in the numbers hold 0.
 */
public interface ScriptFcn extends FCNBase {
  /** The flag of the first call of a data block: the time to read data. */
  int START = 1;

  /** The flag of the call at END, RETURN, EXIT and STOP: the time to write results. */
  int END = 3;

  /**
   * Tells the script's names for the elements of FCN's array, with "" in a gap. It is called before
   * the first call, and again before the next call whenever the names have changed.
   */
  default void setParameterNames(List<String> names) {}

  /**
   * Tells the facts of the fit. It is called before each call with a flag, before a command's first
   * call, and when a run ends; never while another call is under way.
   */
  default void setContext(ScriptContext context) {}

  /**
   * Takes the calls that carry a flag: {@link #START}, {@link #END}, and that of {@code CALL FCN}.
   * They come on the thread that runs the script. All other calls, MINUIT's flag 4, go to {@link
   * #valueOf(double[])}.
   */
  default double valueOf(double[] parameters, int flag) {
    return valueOf(parameters);
  }

  /**
   * Returns the functions of the parameters that a script may use by name. It is asked only after
   * the call with {@link #START}.
   */
  default Map<String, ToDoubleFunction<double[]>> observables() {
    return Map.of();
  }
}
