package org.jiterate.script.command;

import java.util.List;
import org.jiterate.io.InputException;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.Parameter.Kind;
import org.jiterate.script.parse.ParameterLine;
import org.jiterate.script.print.Fortran;
import org.jiterate.script.print.NameColumn;
import org.jiterate.script.state.CurrentFit;
import org.jiterate.script.state.Limits;
import org.jiterate.script.state.Refusal;
import org.jiterate.script.state.Session;

/** Defines, sets, limits, fixes and releases parameters. */
final class ParameterCommands {
  private static final int NUMBERS_IN_A_DEFINITION = 4;

  private final Session session;
  private final CurrentFit fit;

  ParameterCommands(Session session) {
    this.session = session;
    fit = session.fit;
  }

  void define(ParameterLine line) {
    int number = line.number();
    if (line.numbers().size() > NUMBERS_IN_A_DEFINITION) {
      session.warnings.note("the numbers after the limits of parameter " + number + " are ignored");
    }
    Parameter old = fit.parameters().get(number);
    Kind kind = old != null && old.kind() == Kind.FIXED ? Kind.FIXED : Kind.VARIABLE;
    Parameter p =
        Limits.without(
            line.step() > 0
                ? new Parameter(line.name(), line.value(), line.step(), 0, 0, kind)
                : new Parameter(line.name(), line.value(), 0, 0, 0, Kind.CONSTANT));
    if (line.step() > 0 && (line.lower() != 0 || line.upper() != 0)) {
      if (line.lower() == line.upper()) {
        throw new InputException("the limits of parameter " + number + " are equal");
      }
      if (line.lower() > line.upper()) {
        session.warnings.note("the limits of parameter " + number + " are reversed; swapped");
      }
      p = inside(number, limited(p, line.lower(), line.upper()));
    }
    define(number, p);
  }

  void define(int number, Parameter p) {
    fit.define(number, p);
    fit.setStatus("PARAMETR", "RESET", 0);
    if (session.prints(0)) {
      String limits =
          Limits.hasBoth(p)
              ? "  " + Fortran.g(p.lower(), 13, 5) + Fortran.g(p.upper(), 13, 5)
              : "     no limits";
      session.out.cells(
          Fortran.i(number, 6) + " '" + Fortran.left(p.name(), NameColumn.NAME_WIDTH) + "' ",
          Fortran.g(p.value(), 13, 5),
          p.kind() == Kind.CONSTANT ? "  constant" : Fortran.g(p.error(), 13, 5) + limits);
    }
  }

  void setValue(CommandArguments arguments) {
    int number = arguments.parameter();
    double value = arguments.number();
    arguments.end();
    if (number == 0) {
      throw new Refusal("SET PARAMETER needs a parameter and a value");
    }
    Parameter p = fit.get(number).with(value, fit.get(number).error());
    fit.setValue(number, (p.isVariable() ? inside(number, p) : p).value());
    fit.setStatus("SET PARM", "NEW VALUES", 0);
  }

  void setLimits(CommandArguments arguments) {
    int chosen = arguments.parameter();
    double a = arguments.number();
    double b = arguments.number();
    arguments.end();
    if (chosen != 0 && fit.get(chosen).kind() == Kind.CONSTANT) {
      throw new Refusal(fit.describe(chosen) + " is a constant");
    }
    for (int number : chosen == 0 ? fit.variableNumbers() : List.of(chosen)) {
      Parameter old = fit.get(number);
      Parameter p = a == b ? Limits.without(old) : limited(old, a, b);
      if (!p.equals(old)) {
        fit.define(number, p.isVariable() ? inside(number, p) : p);
        fit.setStatus("SET LIM", "NEW LIMITS", 0);
      }
    }
  }

  void fix(CommandArguments arguments) {
    for (int number : listed(arguments, "FIX")) {
      if (fit.get(number).isVariable()) {
        fit.fix(number);
        fit.setStatus("FIX", "RESET", 0);
      } else {
        session.warnings.note(fit.describe(number) + " is already fixed or constant");
      }
    }
  }

  void release(CommandArguments arguments) {
    listed(arguments, "RELEASE").forEach(this::release);
  }

  void restore(CommandArguments arguments) {
    int code = (int) arguments.number();
    if (code != 0 && code != 1) {
      throw new Refusal("RESTORE takes 0, for all fixed parameters, or 1, for the last");
    }
    List<Integer> fixed = fit.fixedInOrder();
    if (fixed.isEmpty()) {
      session.warnings.note("there are no fixed parameters to restore");
    } else {
      fixed.subList(code == 0 ? 0 : fixed.size() - 1, fixed.size()).forEach(this::release);
    }
  }

  private void release(int number) {
    Parameter p = fit.get(number);
    if (p.kind() == Kind.CONSTANT) {
      session.warnings.skip(fit.describe(number) + " is a constant; define it with a step");
    } else if (p.isVariable()) {
      session.warnings.note(fit.describe(number) + " is already variable");
    } else {
      Parameter variable =
          new Parameter(p.name(), p.value(), p.error(), p.lower(), p.upper(), Kind.VARIABLE);
      fit.define(number, inside(number, variable));
      fit.setStatus("RELEASE", "RESET", 0);
    }
  }

  private List<Integer> listed(CommandArguments arguments, String command) {
    if (arguments.isEmpty()) {
      throw new Refusal(command + " needs the numbers or names of parameters");
    }
    return arguments.parameters(session.warnings);
  }

  private static Parameter limited(Parameter p, double a, double b) {
    if (Double.isInfinite(b - a)) {
      throw new InputException("the limits are too far apart to compute with");
    }
    return Limits.with(p, Math.min(a, b), Math.max(a, b));
  }

  /** Returns the parameter strictly inside its limits, with a warning if it had to move. */
  Parameter inside(int number, Parameter p) {
    if (!Limits.isInside(p)) {
      session.warnings.note(
          "the value of parameter " + number + " is at or beyond a limit; moved just inside");
    }
    return Limits.movedInside(p);
  }
}
