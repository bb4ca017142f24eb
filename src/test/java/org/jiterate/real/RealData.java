package org.jiterate.real;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jiterate.testing.Reference;

/** Reads the tables of the real fits, each once. */
final class RealData {
  private static final Map<String, List<Map<String, String>>> TABLES = new ConcurrentHashMap<>();

  private RealData() {}

  static List<Map<String, String>> rows(String file) {
    return TABLES.computeIfAbsent(file, name -> Reference.table(Reference.realFile(name)));
  }

  static List<String> names(String file) {
    return rows(file).stream().map(row -> row.get("name")).toList();
  }

  static double[] column(String file, String column) {
    return rows(file).stream().mapToDouble(row -> number(row, column)).toArray();
  }

  static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column).replace("inf", "Infinity"));
  }
}
