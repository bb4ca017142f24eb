package org.jiterate.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The reference data outside the project. A test that asks for it is skipped where it is absent.
 */
public final class Reference {
  private Reference() {}

  public static Path file(String name) {
    Path directory = Path.of(System.getProperty("reference.dir", "../shared/reference"));
    assumeTrue(Files.isDirectory(directory), "no reference data in " + directory);
    return directory.resolve(name);
  }

  public static List<String> lines(String name) {
    try {
      return Files.readAllLines(file(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The rows of a tab-separated file, by column name. */
  public static List<Map<String, String>> table(String name) {
    List<String> lines = lines(name);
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
