package org.jiterate.eval;

import org.jspecify.annotations.Nullable;

/**
 * A checkpoint file was refused, or could not be read or written. The message names the file and
 * the reason. A refused file is left untouched, and a failed write loses no earlier value.
 */
public final class CheckpointException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Records what is wrong, and the failure behind it if there is one. */
  public CheckpointException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
