package org.jiterate.cli;

import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jiterate.io.InputException;

/** Class paths, as the {@code java} command reads them. */
final class ClassPath {
  private ClassPath() {}

  static List<Path> ofThisProgram() {
    return entries(System.getProperty("java.class.path")).map(Path::of).toList();
  }

  /** Reads the user's path, in which {@code lib/*} means every jar in lib. */
  static List<Path> parse(String text) {
    List<Path> path = new ArrayList<>();
    for (String entry : entries(text).toList()) {
      if (entry.equals("*") || entry.endsWith("/*") || entry.endsWith(File.separator + "*")) {
        path.addAll(jarsIn(Path.of(entry.substring(0, entry.length() - 1))));
      } else if (Files.exists(Path.of(entry))) {
        path.add(Path.of(entry));
      } else {
        throw new InputException("--classpath: there is no " + entry);
      }
    }
    return path;
  }

  static ClassLoader loader(List<Path> path, ClassLoader parent) {
    URL[] urls = new URL[path.size()];
    for (int i = 0; i < urls.length; i++) {
      try {
        urls[i] = path.get(i).toUri().toURL();
      } catch (MalformedURLException e) {
        throw InputException.cannot("load classes from " + path.get(i), e);
      }
    }
    return new URLClassLoader(urls, parent);
  }

  private static Stream<String> entries(String text) {
    return Arrays.stream(text.split(File.pathSeparator, -1)).filter(entry -> !entry.isEmpty());
  }

  private static List<Path> jarsIn(Path directory) {
    try (Stream<Path> files = Files.list(directory)) {
      return files
          .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw InputException.cannot("list the jars in " + directory, e);
    }
  }
}
