package org.jiterate.script.state;

import org.jiterate.script.ScriptFcn;

/**
 * The FCN of a program that calls MINUIT's routines itself. A runner that is made for one hands it
 * those routines.
 */
public interface Program extends ScriptFcn {
  /** Takes the routines, which work on the runner's fit. */
  void connect(Routines routines);

  /** Returns the program's input and output units. */
  FortranUnits units();

  /** Says that FCN and its data may be others from here on, and that the fit is at this point. */
  void forgetFunction(double[] point);
}
