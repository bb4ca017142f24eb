package org.jiterate.script.command;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jiterate.jminuit.Parameter;
import org.jiterate.script.parse.ParameterLine;
import org.jiterate.script.parse.ScriptLine;
import org.jiterate.script.print.SaveFormat;
import org.jiterate.script.print.SaveFormat.Saved;
import org.jiterate.script.state.CurrentFit;
import org.jiterate.script.state.Session;

/** The definitions from PARAMETERS to a blank line, written by a person or by SAVE. */
public final class ParameterSection {
  private final Session session;
  private final ParameterCommands commands;
  private final ScriptLine opening;
  private final List<Map.Entry<Integer, Saved>> saved = new ArrayList<>();
  private boolean fromSave;
  private boolean headed;

  /** Begins a section at this line. */
  public ParameterSection(Session session, ScriptLine opening) {
    this.session = session;
    this.opening = opening;
    commands = new ParameterCommands(session);
  }

  /** Starts the part of a SAVE file that this UP belongs to. */
  public void beginSave(double errorDef) {
    fromSave = true;
    session.fit.setErrorDef(errorDef, true);
  }

  /** Returns whether the file in which the section began has ended before this line. */
  public boolean isOverAt(ScriptLine line) {
    return line.depth() < opening.depth() && !ParameterLine.isNumbered(line.text());
  }

  /** Takes a definition, and returns false if it is the number 0 that ends them. */
  public boolean define(ScriptLine line) {
    ParameterLine definition = ParameterLine.parse(line.text());
    int number = definition.number();
    if (number == 0) {
      return false;
    }
    printHeading();
    Optional<Saved> exact =
        fromSave ? SaveFormat.parameterIn(line.text(), definition) : Optional.empty();
    if (exact.isEmpty()) {
      commands.define(definition);
      return true;
    }
    Parameter p = exact.get().parameter();
    // A fit may end exactly at a limit, and is restored there; only an edit can pass one.
    boolean beyond = p.isVariable() && p.clamp(p.value()) != p.value();
    commands.define(number, beyond ? commands.inside(number, p) : p);
    saved.add(Map.entry(number, exact.get()));
    return true;
  }

  /** Takes a definition that has no line. */
  public void define(ParameterLine definition) {
    printHeading();
    commands.define(definition);
  }

  private void printHeading() {
    if (!headed && session.prints(0)) {
      session.out.blank();
      session.out.line(" PARAMETER DEFINITIONS:");
      session.out.line("    NO.   NAME         VALUE      STEP SIZE      LIMITS");
    }
    headed = true;
  }

  /** Ends the section, and returns the numbers of the parameters that SAVE had written. */
  public List<Integer> close() {
    CurrentFit fit = session.fit;
    saved.stream()
        .filter(entry -> fit.get(entry.getKey()).kind() == Parameter.Kind.FIXED)
        .sorted(Comparator.comparingInt(entry -> entry.getValue().fixOrder()))
        .forEach(
            entry -> {
              Parameter fixed = fit.get(entry.getKey());
              fit.remove(entry.getKey());
              fit.define(entry.getKey(), fixed);
            });
    if (!saved.isEmpty() && saved.stream().noneMatch(entry -> entry.getValue().edited())) {
      fit.findings().errorsAreSaved = true;
    }
    return saved.stream().map(Map.Entry::getKey).toList();
  }
}
