package org.jiterate.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jiterate.io.InputException;
import org.jspecify.annotations.Nullable;

/** Puts the real JMinuit ahead of our engine. It must act before any class of either is loaded. */
final class JminuitJar {
  static final String OPTION = "--jminuit";

  /** With one of these missing, the two engines would be mixed. */
  private static final List<String> NEEDED =
      List.of("FCNBase", "MnMigrad", "MnHesse", "MnMinos", "MnUserParameterState");

  private JminuitJar() {}

  /** Returns a loader of the whole program on the chosen jar, if one is chosen. */
  static Optional<ClassLoader> loader(String[] arguments, @Nullable String fromEnvironment) {
    String option = optionIn(arguments);
    if (option == null && (fromEnvironment == null || fromEnvironment.isEmpty())) {
      return Optional.empty();
    }
    String origin = option == null ? "JMINUIT_JAR" : OPTION;
    List<Path> path = new ArrayList<>();
    try {
      path.add(Path.of(option == null ? String.valueOf(fromEnvironment) : option));
      check(path.get(0));
    } catch (InputException | InvalidPathException e) {
      throw new InputException(origin + ": " + e.getMessage(), e);
    }
    path.addAll(ClassPath.ofThisProgram());
    return Optional.of(ClassPath.loader(path, ClassLoader.getPlatformClassLoader()));
  }

  private static @Nullable String optionIn(String[] arguments) {
    for (int i = 0; i < arguments.length && !arguments[i].equals("--"); i++) {
      if (arguments[i].equals(OPTION) && i + 1 < arguments.length) {
        return arguments[i + 1];
      }
      if (arguments[i].startsWith(OPTION + "=")) {
        return arguments[i].substring(OPTION.length() + 1);
      }
    }
    return null;
  }

  private static void check(Path jar) {
    if (Files.isDirectory(jar)) {
      throw new InputException(jar + " is a directory, not JMinuit's jar");
    }
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (String name : NEEDED) {
        if (zip.getEntry("org/freehep/math/minuit/" + name + ".class") == null) {
          throw new InputException(jar + " is not JMinuit's jar: it has no class " + name);
        }
      }
    } catch (ZipException e) {
      throw new InputException(jar + " is not a jar file", e);
    } catch (IOException e) {
      throw InputException.cannot("read " + jar, e);
    }
  }
}
