package org.jiterate.worker.internal;

import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jiterate.script.state.FortranUnits;
import org.jspecify.annotations.Nullable;

/** Has the program read and write its units. As a writer it takes MINUIT's printout. */
final class ProgramUnits extends Writer implements FortranUnits {
  /** As deep as MINUIT nests its input. */
  private static final int MOST_EXTRA_INPUTS = 10;

  private final ProgramPipe pipe;
  private final ProgramCalls calls;
  private final StringBuilder unfinishedLine = new StringBuilder();

  /** The units of MNINPU, the latest first. */
  private final Deque<Integer> extraInputs = new ArrayDeque<>();

  private int readUnit = 5;
  private int writeUnit = 6;
  private int saveUnit = 7;
  private int printUnit = writeUnit;

  ProgramUnits(ProgramPipe pipe, ProgramCalls calls) {
    this.pipe = pipe;
    this.calls = calls;
  }

  /** Takes the units of MNINIT or MINTIO. */
  void set(int read, int write, int save) {
    readUnit = read;
    writeUnit = write;
    saveUnit = save;
    printUnit = write;
  }

  /** MNINPU: reads from this unit up to its end, or with 0 no longer; false if too many are. */
  boolean readFrom(int unit) {
    if (unit == 0) {
      extraInputs.poll();
      return true;
    }
    return extraInputs.size() < MOST_EXTRA_INPUTS && extraInputs.offerFirst(unit);
  }

  @Override
  public int inputUnit() {
    return extraInputs.isEmpty() ? readUnit : extraInputs.getFirst();
  }

  @Override
  public @Nullable String readInput(String prompt) {
    if (!prompt.isEmpty() && extraInputs.isEmpty()) {
      pipe.write("PROMPT " + prompt + "\n");
    }
    String line = read(inputUnit());
    return line == null && extraInputs.poll() != null ? readInput(prompt) : line;
  }

  @Override
  public @Nullable String read(int unit) {
    String answer = calls.ask("READ " + unit, "while it read unit " + unit);
    // Windows editors put a byte order mark first.
    return answer.startsWith("1 ") ? answer.substring(2).replace("\uFEFF", "") : null;
  }

  @Override
  public void rewind(int unit) {
    pipe.write("REWIND " + unit + "\n");
  }

  @Override
  public int outputUnit() {
    return printUnit;
  }

  @Override
  public void printTo(int unit) {
    printUnit = unit == 0 ? writeUnit : unit;
  }

  @Override
  public int save(int unit, String lines) {
    int chosen = unit == 0 ? saveUnit : unit;
    lines.lines().forEach(line -> print(chosen, line));
    return chosen;
  }

  private void print(int unit, CharSequence line) {
    pipe.write("PRINT " + unit + " " + line + "\n");
  }

  @Override
  public void write(char[] text, int offset, int length) {
    for (int i = offset; i < offset + length; i++) {
      if (text[i] == '\n') {
        print(printUnit, unfinishedLine);
        unfinishedLine.setLength(0);
      } else {
        unfinishedLine.append(text[i]);
      }
    }
  }

  /** The printout goes with the next call or reply, and one of them is never far. */
  @Override
  public void flush() {}

  @Override
  public void close() {}
}
