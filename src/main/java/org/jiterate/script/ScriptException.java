package org.jiterate.script;

import org.jspecify.annotations.Nullable;

/** A script was stopped. The message is one line that names the file, the line and the cause. */
public final class ScriptException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final ScriptResult.Outcome outcome;

  ScriptException(ScriptResult.Outcome outcome, String message, @Nullable Throwable cause) {
    super(message.replaceAll("\\p{Cc}+", " "), cause);
    this.outcome = outcome;
  }

  /** Returns {@code BAD_INPUT}, or {@code FCN_FAILED} with FCN's exception as the cause. */
  public ScriptResult.Outcome outcome() {
    return outcome;
  }
}
