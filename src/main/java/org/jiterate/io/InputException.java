package org.jiterate.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A mistake in what the user gave. The message is one line that names the cause. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_QUOTE = 60;

  /** Takes the message; control characters in it become spaces. */
  public InputException(String message) {
    super(oneLine(message));
  }

  /** Takes the message, and the failure that led to it. */
  public InputException(String message, Throwable cause) {
    super(oneLine(message), cause);
  }

  /** Makes the exception for a mistake in a line of a file; lines count from 1. */
  public static InputException at(String source, long line, String message) {
    return new InputException(source + ", line " + line + ": " + message);
  }

  /** Makes the exception for a failed file operation, such as {@code "read data.csv"}. */
  public static InputException cannot(String action, IOException cause) {
    return new InputException("cannot " + action + ": " + reason(cause), cause);
  }

  /** Returns the user's text in quotes, cut to a length that suits a message. */
  public static String quote(String text) {
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof FileAlreadyExistsException inTheWay) {
      return "the file " + inTheWay.getFile() + " is in the way";
    }
    if (cause instanceof FileSystemException failure && failure.getReason() != null) {
      return failure.getReason();
    }
    return String.valueOf(cause.getMessage());
  }

  private static String oneLine(String message) {
    return message.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
  }
}
