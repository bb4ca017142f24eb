package org.jiterate.script;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.IterateCommand;
import org.jiterate.LagrangeCommand;
import org.jiterate.eval.ProgressListener;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;
import org.jiterate.script.Interpreter.Style;
import org.jiterate.script.ScriptResult.Outcome;
import org.jiterate.script.command.Input;
import org.jiterate.script.state.Program;
import org.jiterate.script.state.Quality;
import org.jiterate.script.state.Session;

/**
 * Runs MINUIT scripts and single commands on one FCN.
 *
 * <pre>{@code
 * ScriptRunner minuit = new ScriptRunner(fcn, System.out);
 * minuit.run(Path.of("fit.minuit"));
 * double error = minuit.execute("ITERATE").state().error("mass");
 * }</pre>
 *
 * <p>Like MINUIT, a runner keeps its parameters and settings from one call to the next, so it is
 * for one thread at a time. A failed fit or an interrupt is told by the result's outcome. Bad input
 * and an exception from FCN throw {@link ScriptException}, after which the runner can still be
 * used.
 */
public final class ScriptRunner {
  private final Session session;
  private Outcome outcome = Outcome.SUCCESS;

  /**
   * Makes a runner with no parameters.
   *
   * @param fcn the function to minimise; see {@link ScriptFcn}
   * @param output takes MINUIT's printout, and is flushed after each command but never closed;
   *     {@link java.io.Writer#nullWriter()} discards it
   */
  public ScriptRunner(FCNBase fcn, Appendable output) {
    session =
        new Session(Objects.requireNonNull(fcn, "fcn"), Objects.requireNonNull(output, "output"));
    if (fcn instanceof Program program) {
      program.connect(new ProgramRoutines(session, program));
    }
  }

  /** Says whether a command that would be skipped with a warning stops the run instead. */
  public void setStrict(boolean strict) {
    session.settings.strict = strict;
  }

  /** Sends each warning, one line with its place in the script, here instead of to the output. */
  public void setWarningListener(Consumer<String> listener) {
    session.warnings.sendTo(Objects.requireNonNull(listener, "listener"));
  }

  /**
   * Sets the command that ITERATE starts from, for its threads, call limit and checkpoint. Its
   * error definition and listener give way to the runner's.
   */
  public void setIterateCommand(IterateCommand command) {
    session.settings.iterate = Objects.requireNonNull(command, "command");
  }

  /** Sets the same for LAGRANGE, MINOS and MNCONTOUR, as in {@code c -> c.withThreads(2)}. */
  public void setLagrangeSettings(UnaryOperator<LagrangeCommand> settings) {
    session.settings.lagrange = Objects.requireNonNull(settings, "settings");
  }

  /** Reports each command's FCN calls. */
  public void setProgressListener(ProgressListener listener) {
    session.settings.progress = Objects.requireNonNull(listener, "listener");
  }

  /** Sets the directory of the relative file names in scripts; at first, the working directory. */
  public void setDirectory(Path directory) {
    session.settings.directory = Objects.requireNonNull(directory, "directory");
  }

  /**
   * Sets UP. Unlike {@code SET ERRORDEF}, it leaves the steps of a fit without errors as they are.
   *
   * @throws IllegalArgumentException unless it is positive and finite
   */
  public void setErrorDef(double errorDef) {
    if (!(errorDef > 0 && Double.isFinite(errorDef))) {
      throw new IllegalArgumentException("The error definition must be positive, not " + errorDef);
    }
    session.fit.setErrorDef(errorDef, session.fit.quality() != Quality.NONE);
  }

  /** Defines parameters 1, 2, … as copies of these, so that a script needs commands only. */
  public void defineParameters(MnUserParameters parameters) {
    List<Parameter> list = States.parameters(parameters);
    for (int i = 0; i < list.size(); i++) {
      session.fit.define(i + 1, list.get(i));
    }
  }

  /**
   * Adds to a script's parameters those that FCN needs as well. Before FCN is called with new
   * names, {@code missing} is given them, and what it returns is defined under the next numbers.
   */
  public void setMissingParameters(Function<List<String>, MnUserParameters> missing) {
    Objects.requireNonNull(missing, "missing");
    session.settings.missingParameters = names -> States.parameters(missing.apply(names));
  }

  /** Offers scripts a function of FCN's array by name, as {@link ScriptFcn#observables()} does. */
  public void defineObservable(String name, ToDoubleFunction<double[]> observable) {
    session.observables.offer(
        Objects.requireNonNull(name, "name"), Objects.requireNonNull(observable, "observable"));
  }

  /**
   * Runs a script file: a title, parameters and commands, of which the first two may be left out.
   *
   * @throws ScriptException for bad input, or if FCN throws
   */
  public ScriptResult run(Path script) {
    return interpret(Style.SCRIPT, input -> input.openFile(script));
  }

  /**
   * Runs a script from a stream, each command as soon as it arrives. The stream is left open.
   *
   * @param name what messages call the stream
   * @throws ScriptException for bad input, or if FCN throws
   */
  public ScriptResult run(InputStream script, String name) {
    return interpret(Style.SCRIPT, input -> input.openStream(script, name, ""));
  }

  /**
   * Takes commands and parameter lines from a person, writing the prompt to the output before each.
   * Unless the runner is strict, a mistake is reported as a warning and the session goes on.
   */
  public ScriptResult runInteractive(InputStream commands, String name, String prompt) {
    return interpret(Style.INTERACTIVE, input -> input.openStream(commands, name, prompt));
  }

  /**
   * As {@link #runInteractive(InputStream, String, String)}, with the lines from a line editor. An
   * interrupt of the thread stops only the present command: the best point is kept, the flag is
   * cleared, and the session goes on.
   */
  public ScriptResult runInteractive(Prompt prompt) {
    Objects.requireNonNull(prompt, "prompt");
    return interpret(
        Style.EDITOR, input -> input.openEditor(text -> prompt.readLine(text, names()), "input"));
  }

  private List<String> names() {
    List<String> names = new ArrayList<>(session.observables.knownNames());
    session.fit.parameters().values().forEach(parameter -> names.add(parameter.name()));
    return List.copyOf(names);
  }

  /**
   * Runs a command or a parameter line such as {@code 1 'mass' 91 0.1}, or several, a line each.
   *
   * @throws ScriptException for bad input, or if FCN throws
   */
  public ScriptResult execute(String commands) {
    InputStream text = new ByteArrayInputStream(commands.getBytes(StandardCharsets.UTF_8));
    return interpret(Style.COMMANDS, input -> input.openStream(text, "command", ""));
  }

  /** Returns the present result, also after a {@link ScriptException}. */
  public ScriptResult result() {
    // A program's commands do not pass through this runner's methods.
    boolean hasFailedInProgram = session.servesProgram() && !session.failures.list().isEmpty();
    return new ScriptResult(hasFailedInProgram ? Outcome.FIT_FAILED : outcome, session);
  }

  private ScriptResult interpret(Style style, Consumer<Input> opener) {
    // Stays if an exception that is not ours, such as a checkpoint's, passes through.
    outcome = Outcome.FCN_FAILED;
    try {
      outcome = new Interpreter(session, style).run(opener);
    } catch (ScriptException e) {
      outcome = e.outcome();
      throw e;
    }
    return result();
  }
}
