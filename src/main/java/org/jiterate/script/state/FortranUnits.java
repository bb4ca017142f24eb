package org.jiterate.script.state;

import org.jspecify.annotations.Nullable;

/** A program's Fortran units, which only the program itself can read and write. */
public interface FortranUnits {
  /** Returns the unit from which commands are read. */
  int inputUnit();

  /** Shows a prompt, unless it is empty, and returns the next command line, or null at the end. */
  @Nullable String readInput(String prompt);

  /** Returns a unit's next line, or null at its end. */
  @Nullable String read(int unit);

  /** Goes back to a unit's first line. */
  void rewind(int unit);

  /** Returns the unit that takes the printout. */
  int outputUnit();

  /** Sends the printout to this unit, or with 0 to the program's output unit again. */
  void printTo(int unit);

  /** Writes lines to this unit, or with 0 to the program's unit for SAVE. Returns the unit. */
  int save(int unit, String lines);
}
