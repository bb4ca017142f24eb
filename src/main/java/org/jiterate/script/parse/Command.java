package org.jiterate.script.parse;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The commands, with their help. Capitals show the shortest spelling. */
public enum Command {
  MIGRAD("MIGrad [calls] [tolerance]", "Minimises until EDM < 0.001 tolerance (0.1 UP)."),
  MINOS("MINOs [calls] [parameter...]", "Finds where each parameter's profile rises by UP."),
  MINIMIZE("MINimize [calls] [tolerance]", "MIGRAD; if that fails, SIMPLEX and MIGRAD again."),
  SIMPLEX("SIMplex [calls] [tolerance]", "Minimises without derivatives until EDM < tolerance."),
  HESSE("HESse", "Measures the covariance along the parameter axes."),
  IMPROVE("IMProve [calls] [tries]", "Seeks a lower minimum from random starts."),
  SEEK("SEEk [failures] [errors]", "Searches at random within some errors (3)."),
  SCAN("SCAn [parameter] [points] [from to]", "Plots FCN along parameters; keeps the best point."),
  CONTOUR("CONtour [p q] [errors] [grid]", "Plots FCN over two parameters, the others held."),
  MNCONTOUR("MNContour [p q] [points]", "Finds where the profile of two parameters rises by UP."),
  JUMP("JUMp [errors]", "Moves in a random direction by some errors (2)."),
  FIX("FIX parameter...", "Holds parameters, and conditions the covariance on them."),
  RELEASE("RELease parameter...", "Lets fixed parameters vary again."),
  RESTORE("REStore [1]", "Releases all fixed parameters, or with 1 the last."),
  CALL("CALl FCN [flag]", "Calls FCN once; a flag above 5 forgets minimum and covariance."),
  PARAMETERS("PARameters", "Reads lines  number 'name' value step [lower upper]  up to a blank."),
  CLEAR("CLEar", "Forgets the parameters and the call count."),
  SAVE("SAVe [file]", "Appends parameters and covariance to a file (fort.7), for SET INPUT."),
  SET("SET option [value...]", "Changes a setting; see HELP SET."),
  SHOW("SHOw option", "Prints a setting or a result; see HELP SHOW."),
  HELP("HELp [command]", "Prints this list, or one command."),
  TOP("TOPofpage", "Prints Fortran's page throw, a 1."),
  STANDARD("STAndard", "Does nothing."),
  GENETIC("GENetic", "Does nothing, as in xFitter."),
  END("END [1]", "Calls FCN with flag 3, unless given 1, and starts a new data block."),
  RETURN("RETurn [1]", "Calls FCN with flag 3, unless given 1, and ends the run."),
  EXIT("EXIt [1]", "As RETURN, but a Fortran worker stops too. At the prompt also QUIT."),
  STOP("STOp [1]", "The same as EXIT."),
  ITERATE("ITErate [rounds]", "Iterates the Hessian: at a step of its own, or with rounds at UP."),
  MYSTUFF("MYStuff 1000|2000", "Prints ITERATE's errors (1000) or its eigenvectors (2000)."),
  PRINTOUT("PRIntout level", "The old spelling of SET PRINTOUT."),
  GRADIENT("GRAdient [1]", "The old spelling of SET GRADIENT."),
  ERROR("ERRor DEF up", "The old spelling of SET ERRORDEF."),
  LIMITS("LIMits [parameter] [a b]", "The old spelling of SET LIMITS."),
  MATOUT("MATout", "The old spelling of SHOW COVARIANCE."),
  PUNCH("PUNch [file]", "The old spelling of SAVE."),
  COVARIANCE("COVariance", "Refused: write SET COVARIANCE or SHOW COVARIANCE."),
  OBSERVABLE("OBServable name = formula", "Defines a function of the parameters."),
  PROPAGATE("PROpagate [name...]", "Prints the linear errors and correlations of observables."),
  LAGRANGE(
      "LAGrange [name] [DELTA rise | lambda...]",
      "Finds an observable's exact interval, or scans the given multipliers."),
  EIGENSETS("EIGensets [rise]", "Prints the parameter sets at a rise (1) times UP on each axis."),
  COMPARE("COMpare", "Prints the errors of HESSE beside those of ITERATE."),
  EXPERIMENTS("EXPeriments", "Prints the chi2, points and probability of each of FCN's terms."),
  SENSITIVITY(
      "SENsitivity [name] [DELTA rise]",
      "Prints how each term changes when an observable rises by its error."),
  DYNAMICSETS(
      "DYNamicsets [confidence]", "Prints the sets at which the first term objects (0.68)."),
  EXPORTSETS("EXPOrtsets file", "Writes the last EIGENSETS or DYNAMICSETS as a table."),
  FINDMINIMA("FINdminima [calls]", "Seeks other minima, which later intervals then cover.");

  private static final int SHORTEST = 3;

  private final String usage;
  private final String help;

  Command(String usage, String help) {
    this.usage = usage;
    this.help = help;
  }

  /** Returns the command that a word selects. */
  public static Optional<Command> of(String word) {
    String upper = word.toUpperCase(Locale.ROOT);
    return Arrays.stream(values()).filter(command -> command.isSelectedBy(upper)).findFirst();
  }

  /** Returns the commands' full names. */
  public static List<String> names() {
    return Arrays.stream(values()).map(Command::name).toList();
  }

  private boolean isSelectedBy(String word) {
    // Old scripts hold lines such as COMMENT or PROGRAM, which MINUIT skips; so do we.
    if (compareTo(OBSERVABLE) >= 0) {
      return isSpelledBy(word);
    }
    return word.startsWith(name().substring(0, this == MINOS ? SHORTEST + 1 : SHORTEST));
  }

  /**
   * Returns whether a word is the name or a start of it, rather than just alike in three letters.
   */
  public boolean isSpelledBy(String word) {
    String upper = word.toUpperCase(Locale.ROOT);
    return upper.length() >= SHORTEST && (name().startsWith(upper) || upper.equals(name() + "S"));
  }

  /** Returns whether it ends a data block. */
  public boolean endsBlock() {
    return this == END || this == RETURN || this == EXIT || this == STOP;
  }

  /** Returns whether it measures FCN, and so rests on what earlier commands have found of it. */
  public boolean measuresFcn() {
    return switch (this) {
      case FIX, RELEASE, RESTORE, PARAMETERS, CLEAR, SAVE, SET, SHOW, HELP, TOP -> false;
      case STANDARD, GENETIC, CALL, END, RETURN, EXIT, STOP, OBSERVABLE, EXPORTSETS -> false;
      case PRINTOUT, GRADIENT, ERROR, LIMITS, MATOUT, PUNCH, COVARIANCE -> false;
      default -> true;
    };
  }

  /** Returns how it is written, with its arguments. */
  public String usage() {
    return usage;
  }

  /** Returns what it does, for HELP. */
  public String help() {
    return help;
  }
}
