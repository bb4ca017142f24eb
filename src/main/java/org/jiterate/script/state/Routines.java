package org.jiterate.script.state;

import java.util.List;
import java.util.Optional;
import org.jiterate.script.ScriptContext;
import org.jiterate.script.parse.ParameterLine;

/** MINUIT's routines, for a program that calls them. A mistake is a warning and an error flag. */
public interface Routines {
  /** How a command went, with the numbers of MNEXCM's and MNCOMD's error flag. */
  enum Flag {
    DONE(0),
    BLANK(1),
    UNREADABLE(2),
    UNKNOWN(3),
    FAILED(4),
    PARAMETERS(5),
    SET_INPUT(6),
    SET_TITLE(7),
    SET_COVARIANCE(8),
    END(10),
    STOP(11),
    RETURN(12);

    private final int number;

    Flag(int number) {
      this.number = number;
    }

    /** Returns the number that the program gets. */
    public int number() {
      return number;
    }
  }

  /** Says whether ITERATE stands in for HESSE and follows MIGRAD. */
  void setIterateByDefault(boolean wanted);

  /** MNINIT: forgets the parameters and the settings. */
  void initialise();

  /** MNSETI. */
  void setTitle(String title);

  /** MNPARM: returns whether the parameter has been defined. */
  boolean define(ParameterLine definition);

  /**
   * MNEXCM and MNCOMD.
   *
   * @param hasFcn whether the program has passed an FCN with the command
   */
  Flag execute(String command, List<Double> arguments, boolean hasFcn);

  /** MNCONT: returns at most so many points (x, y), or nothing unless both are variables. */
  Optional<List<double[]>> contour(int first, int second, int count);

  /** CALL MINUIT: runs the input unit's data blocks, and returns whether the program goes on. */
  boolean runDataBlocks(boolean atTerminal);

  /** MNINTR: runs the input unit's commands, up to one that ends a data block. */
  void runCommands(boolean atTerminal);

  /** Prints a warning. */
  void warn(String message);

  /** Returns what MNPOUT, MNERRS, MNSTAT and MNEMAT tell now. */
  ScriptContext facts();
}
