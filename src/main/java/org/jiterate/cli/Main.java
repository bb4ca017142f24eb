package org.jiterate.cli;

import java.lang.reflect.Method;
import java.util.Optional;
import org.jiterate.io.InputException;

/** Starts the {@code jiterate} command, on the engine that the user has chosen. */
public final class Main {
  private Main() {}

  /** Runs the command and exits with its code. */
  public static void main(String[] arguments) throws ReflectiveOperationException {
    System.setProperty("java.awt.headless", "true");
    int code;
    try {
      Optional<ClassLoader> loader = JminuitJar.loader(arguments, System.getenv("JMINUIT_JAR"));
      code = loader.isPresent() ? runIn(loader.get(), arguments) : run(arguments);
    } catch (InputException e) {
      System.err.println("jiterate: " + e.getMessage());
      code = ExitCode.BAD_INPUT;
    }
    System.exit(code);
  }

  private static int runIn(ClassLoader loader, String[] arguments)
      throws ReflectiveOperationException {
    Thread.currentThread().setContextClassLoader(loader);
    Method run = loader.loadClass(Main.class.getName()).getDeclaredMethod("run", String[].class);
    run.setAccessible(true);
    return (Integer) run.invoke(null, (Object) arguments);
  }

  static int run(String[] arguments) {
    return Jiterate.execute(Console.ofThisProcess(), arguments);
  }
}
