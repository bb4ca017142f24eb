package org.jiterate.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The data outside the project, in three folders. A test that asks for a folder that is absent is
 * skipped, or fails if {@code -Dreference.required=true} is set.
 */
public final class Reference {
  private Reference() {}

  /** A file under {@code -Dreference.dir}. */
  public static Path file(String name) {
    return folder("reference").resolve(name);
  }

  /** A file under {@code -Dreal.dir}, by default {@code real} beside the reference folder. */
  public static Path realFile(String name) {
    return folder("real").resolve(name);
  }

  /** A file under {@code -Dtables.dir}, by default {@code tables} beside the reference folder. */
  public static Path tablesFile(String name) {
    return folder("tables").resolve(name);
  }

  private static Path folder(String name) {
    Path reference = Path.of(System.getProperty("reference.dir", "../shared/reference"));
    Path sibling = reference.toAbsolutePath().normalize().resolveSibling(name);
    String fallback = (name.equals("reference") ? reference : sibling).toString();
    Path folder = Path.of(System.getProperty(name + ".dir", fallback));
    if (!Files.isDirectory(folder)) {
      String message = "no data in " + folder + "; name its folder with -D" + name + ".dir";
      return Boolean.getBoolean("reference.required") ? fail(message) : abort(message);
    }
    return folder;
  }

  public static List<String> lines(String name) {
    return lines(file(name));
  }

  public static List<String> lines(Path file) {
    try {
      return Files.readAllLines(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static List<Map<String, String>> table(String name) {
    return table(file(name));
  }

  /** The rows of a tab-separated file, by column name. */
  public static List<Map<String, String>> table(Path file) {
    List<String> lines = lines(file);
    String[] header = lines.get(0).split("\t");
    List<Map<String, String>> rows = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split("\t");
      Map<String, String> row = new LinkedHashMap<>();
      for (int i = 0; i < cells.length; i++) {
        row.put(header[i], cells[i]);
      }
      rows.add(row);
    }
    return rows;
  }

  /** The worst relative error of any value; NaN counts as infinitely wrong. */
  public static double miss(double[] measured, double[] exact) {
    double worst = 0;
    for (int i = 0; i < exact.length; i++) {
      worst = Math.max(worst, Math.abs(measured[i] / exact[i] - 1));
    }
    return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
  }
}
