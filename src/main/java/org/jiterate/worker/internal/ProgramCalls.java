package org.jiterate.worker.internal;

import static org.jiterate.io.InputException.quote;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jiterate.io.InputException;
import org.jiterate.script.ScriptContext;
import org.jiterate.script.state.Routines;
import org.jiterate.worker.WorkerException;
import org.jspecify.annotations.Nullable;

/**
 * FCN's calls in the program that has started us. Those of the thread that serves the program run
 * in the program itself. Those of other threads run in copies of it, which it forks when asked.
 */
final class ProgramCalls implements Callee {
  private static final String GOODBYE = "? END";

  private final Dialogue dialogue = new Dialogue(Dialogue.VERSION_FOR_PROGRAMS);
  private final ProgramPipe program;
  private final Consumer<String> requests;
  private final Consumer<String> warnings;
  private final Thread server = Thread.currentThread();

  private final Queue<ProgramPipe> freeForks = new ConcurrentLinkedQueue<>();
  private boolean isForked;
  private boolean hasIgnoredCommand;
  private volatile boolean saidGoodbye;
  private volatile @Nullable WorkerException failure;

  /**
   * Takes the pipe to the program.
   *
   * @param requests serves a request that FCN makes in a call with a flag
   */
  ProgramCalls(ProgramPipe program, Consumer<String> requests, Consumer<String> warnings) {
    this.program = program;
    this.requests = requests;
    this.warnings = warnings;
  }

  @Override
  public Dialogue declarations() {
    return dialogue;
  }

  /** Takes the descriptors, which we have inherited, of the pipes from and to one copy. */
  void addFork(int from, int to) {
    try {
      // They stay open until we end.
      freeForks.add(
          new ProgramPipe(
              new FileInputStream("/dev/fd/" + from), new FileOutputStream("/dev/fd/" + to)));
    } catch (IOException e) {
      throw new InputException(
          "JITERATE_THREADS needs /dev/fd, and a JITERATE that passes on open descriptors", e);
    }
  }

  /** Ends the copies, whose data are about to become old. */
  synchronized void endForks() {
    if (isForked) {
      isForked = false;
      program.write("JOIN\n");
    }
  }

  private synchronized void startForks() {
    if (!isForked) {
      isForked = true;
      program.write("FORK\n");
      program.flush();
    }
  }

  @Override
  public <T> T callOne(Exchange call, Function<Exchange, T> reader) {
    ProgramPipe fork = Thread.currentThread().equals(server) ? null : freeForks.poll();
    try {
      if (fork == null) {
        exchange(program, call);
      } else {
        startForks();
        exchange(fork, call);
        freeForks.add(fork);
      }
      return reader.apply(call);
    } catch (ProtocolViolation e) {
      throw failed(e.getMessage() + ", " + call.describe());
    }
  }

  @Override
  public double[] callWithFlag(int flag, double[] point, ScriptContext context) {
    return callOne(new Exchange(flag, point, context), call -> call.answer.join());
  }

  private void exchange(ProgramPipe pipe, Exchange call) {
    pipe.write(call.request());
    String line = read(pipe, call::describe);
    for (; !line.startsWith("="); line = read(pipe, call::describe)) {
      take(pipe, line, call);
    }
    call.succeed(dialogue.answer(line, call));
  }

  /** In a call with a flag no algorithm is under way, so FCN may call any of the routines. */
  private void take(ProgramPipe pipe, String line, Exchange call) {
    if (!line.startsWith("?")) {
      throw new ProtocolViolation("wrote " + quote(line));
    }
    if (!call.isOrdinary() && !Dialogue.isReport(line)) {
      requests.accept(line);
    } else if (line.startsWith("? COMMAND ")) {
      warnOfIgnoredCommand();
      pipe.write(FitQuestions.reply(Routines.Flag.UNREADABLE.number()));
    } else if (line.startsWith("? MN") || line.startsWith("? MINUIT")) {
      throw new ProtocolViolation("called " + line.split(" ", 3)[1] + " from FCN during a fit");
    } else {
      pipe.write(dialogue.take(line, call));
    }
  }

  private synchronized void warnOfIgnoredCommand() {
    if (!hasIgnoredCommand) {
      hasIgnoredCommand = true;
      warnings.accept("commands that FCN gives during a fit are ignored");
    }
  }

  /** Sends a line that is no call of FCN, and returns the answer after its =. */
  String ask(String question, String when) {
    program.write(question + "\n");
    String line = read(program, () -> when);
    if (!line.startsWith("= ")) {
      throw new ProtocolViolation("wrote " + quote(line) + " " + when);
    }
    return line.substring(2);
  }

  /** Returns the program's next request, or null if it has ended as it should. */
  @Nullable String nextRequest() {
    String line = program.read();
    if (line == null && dialogue.has(Dialogue.Feature.GOODBYE)) {
      throw failed("has crashed or been killed");
    }
    saidGoodbye = line == null || line.equals(GOODBYE);
    return saidGoodbye ? null : line;
  }

  private String read(ProgramPipe pipe, Supplier<String> when) {
    WorkerException earlier = failure;
    if (earlier != null) {
      throw earlier;
    }
    String line = pipe.read();
    if (line != null && !line.equals(GOODBYE)) {
      return line;
    }
    // The program keeps its copies' pipes open as long as it runs, so it has ended in any case.
    if (GOODBYE.equals(pipe.equals(program) ? line : program.read())) {
      saidGoodbye = true;
    }
    throw failed("has crashed or been killed " + when.get());
  }

  /** Returns whether the program has ended by itself, perhaps by a STOP in FCN. */
  boolean hasSaidGoodbye() {
    return saidGoodbye;
  }

  /** Returns the first failure, which stands for all that follow from it. */
  synchronized WorkerException failed(String what) {
    if (failure == null) {
      failure = new WorkerException("the program " + what, List.of());
    }
    return failure;
  }

  @Override
  public void finish(ScriptContext context) {
    endForks();
  }

  @Override
  public void close() {
    endForks();
  }
}
