package org.jiterate.script.parse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The options of SET and SHOW, with their help. Three letters identify each. */
public enum Option {
  PARAMETER("PARameter parameter value", "A parameter's value; SHOW prints the result block."),
  LIMITS("LIMits [parameter] [a b]", "Limits of one variable or, with 0, of all; a = b removes."),
  ERRORDEF("ERRordef up", "The rise of FCN that defines one error (1)."),
  STRATEGY("STRategy 0|1|2", "From few calls to much care (1)."),
  PRINTOUT("PRIntout level", "-1 quiet, 0 results, 1 matrices too, 2 and 3 progress (1)."),
  NOGRADIENT("NOGradient", "Derivatives by differences."),
  GRADIENT("GRAdient [1]", "FCN's own derivatives, checked first unless given 1."),
  EPSMACHINE("EPSmachine precision", "FCN's relative precision, between 0 and 0.1."),
  TITLE("TITle", "The next line is the title."),
  INPUT("INPut [unit] [file]", "Reads a file; with neither, returns from one."),
  OUTPUT("OUTput [unit] [file]", "Appends the printout to a file; with neither, stops that."),
  COVARIANCE("COVariance", "The covariance, which follows as SAVE writes it."),
  WIDTH("WIDth columns", "The width of plots and matrices (120)."),
  LINES("LINes count", "The height of plots (56)."),
  PAGE("PAGe character", "Fortran's page throw (1)."),
  RANDOM("RANdom seed", "The seed of SEEK, IMPROVE and JUMP (12345)."),
  NOWARNINGS("NOWarnings", "No warnings, but for commands that are skipped."),
  WARNINGS("WARnings", "All warnings."),
  BATCH("BATch", "On a terminal: no prompt, and bad input stops the run."),
  INTERACTIVE("INTeractive", "On a terminal: a prompt, and bad input is only reported."),
  NODEBUG("NODebug [k]", "Clears a debug switch, 0 to 6, or all if negative."),
  DEBUG("DEBug [k]", "Sets a debug switch; any of them prints progress."),
  ACCURACY("ACCuracy share", "How right ITERATE's errors must be, as 0.01; 0 is the default."),
  CORRELATIONS("CORrelations", "The correlation coefficients."),
  EIGENVALUES("EIGenvalues", "The eigenvalues of the covariance."),
  FCNVALUE("FCNvalue", "FCN's value and the status."),
  MINOS("MINos", "The result block with MINOS errors."),
  VERSION("VERsion", "The version and the engine."),
  OBSERVABLES("OBServables", "The observables and their values.");

  private final String usage;
  private final String help;

  Option(String usage, String help) {
    this.usage = usage;
    this.help = help;
  }

  /** Returns the option whose three letters come first in upper-case text. */
  static Optional<Option> within(String text) {
    for (int at = 0; at < text.length(); at++) {
      for (Option option : values()) {
        if (text.regionMatches(at, option.name(), 0, 3)) {
          return Optional.of(option);
        }
      }
    }
    return Optional.empty();
  }

  /** Returns the options' full names. */
  public static List<String> names() {
    return Arrays.stream(values()).map(Option::name).toList();
  }

  /** Returns whether SET takes it, as well as SHOW. */
  public boolean canBeSet() {
    return compareTo(CORRELATIONS) < 0;
  }

  /** Returns how it is written, with its arguments. */
  public String usage() {
    return usage;
  }

  /** Returns what it means, for HELP. */
  public String help() {
    return help;
  }
}
