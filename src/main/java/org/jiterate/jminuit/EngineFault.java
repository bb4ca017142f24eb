package org.jiterate.jminuit;

/**
 * The engine itself threw, and not FCN. JMinuit does that on some difficult fits; from our own
 * engine it is a bug. The message is a clause for the user, with the cause and its place.
 */
public final class EngineFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  EngineFault(Throwable cause) {
    super((Engine.isOurs() ? "our engine" : "JMinuit") + " threw " + cause + place(cause), cause);
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }

  private static String place(Throwable cause) {
    for (StackTraceElement frame : cause.getStackTrace()) {
      if (!frame.getClassName().startsWith("java.") && !frame.getClassName().startsWith("jdk.")) {
        return " at " + frame;
      }
    }
    return "";
  }
}
