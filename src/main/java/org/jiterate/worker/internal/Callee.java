package org.jiterate.worker.internal;

import java.util.function.Function;
import org.jiterate.script.ScriptContext;

/** The processes that answer FCN's calls: workers that we have started, or our own parent. */
interface Callee {
  /** Returns what the processes have declared. They are all one program. */
  Dialogue declarations();

  /** Makes a call in a process that is free, and reads the result. */
  <T> T callOne(Exchange call, Function<Exchange, T> reader);

  /** Makes a call with a flag, in every process that must hear it; returns the first's answer. */
  double[] callWithFlag(int flag, double[] point, ScriptContext context);

  /** Lets the program do what it has to do after the fit. */
  void finish(ScriptContext context);

  /** Ends what we have started. */
  void close();
}
