package org.jiterate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jiterate.EigenvectorSets.Member;

/** Writes the format of {@link EigenvectorSets#toTable}. */
final class EigenvectorTable {
  private static final int FORMAT_VERSION = 1;

  private EigenvectorTable() {}

  static String of(EigenvectorSets sets, List<String> names, double[] minimum) {
    List<String> lines = new ArrayList<>();
    lines.add("# jiterate eigenvector sets, format " + FORMAT_VERSION);
    lines.add(
        Double.isNaN(sets.confidence())
            ? "# fixed tolerance " + sets.deltaChi2()
            : "# dynamic tolerance " + sets.confidence());
    List<String> columns = names.stream().map(EigenvectorTable::text).toList();
    lines.add("set,eigenvector,z,deltaChi2," + String.join(",", columns) + ",status,term");
    lines.add(row(0, 0, 0, 0, minimum) + ",CENTRAL,\"\"");
    int set = 0;
    for (Member member : sets.members()) {
      lines.add(
          row(++set, member.eigenvector() + 1, member.z(), member.deltaChi2(), member.parameters())
              + ","
              + member.status()
              + ","
              + text(member.boundingTerm().orElse("")));
    }
    return String.join("\n", lines) + "\n";
  }

  private static String row(int set, int eigenvector, double z, double rise, double[] parameters) {
    List<String> values = Arrays.stream(parameters).mapToObj(Double::toString).toList();
    return set + "," + eigenvector + "," + z + "," + rise + "," + String.join(",", values);
  }

  /** Keeps a name on its line and in its cell, and keeps a spreadsheet from running it. */
  private static String text(String name) {
    String line = name.replaceAll("\\p{Cc}|\\R", " ");
    return '"' + (line.matches("\\s*[=+@-].*") ? "'" : "") + line.replace("\"", "\"\"") + '"';
  }
}
