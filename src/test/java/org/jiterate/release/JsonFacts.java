package org.jiterate.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jiterate.cli.Invocation;

/** The path and type of each JSON field, from runs that between them fill every field. */
final class JsonFacts {
  private static final String PARAMETERS = " --start a=0.5,b=0.5,c=0 --limit a=-9:9 --fix c";
  private static final String MODEL = " --model a+b*x+c" + PARAMETERS;

  /** Only a + b is determined, so any release must give a diagnostic that names parameters. */
  private static final String FLAT_MODEL = " --model a+b+c*x --start a=1,b=1,c=1";

  private final Set<String> facts = new TreeSet<>();

  /** By an object's path, the fields that each such object has had, if only as null. */
  private final Map<String, Set<String>> neverAbsent = new HashMap<>();

  static Set<String> all(Path directory) throws IOException {
    String table = "'" + Examples.writeLine(directory) + "'";
    String script =
        "MIGRAD\nITERATE\nMINOS a\nOBSERVABLE s = a + b\nPROPAGATE\nLAGRANGE s\nNONSENSE\n";
    JsonFacts json = new JsonFacts();
    json.addWithReport("compare", "--data " + table + MODEL, "", directory);
    json.add("compare", "--data " + table + FLAT_MODEL, "");
    json.add("compare", "poisson", "");
    json.addWithReport("fit", table + MODEL + " --observable s=a+b", "", directory);
    json.add("fit", table + FLAT_MODEL, "");
    json.addWithReport("run", "--data " + table + MODEL, script, directory);
    json.add("run", "--data " + table + FLAT_MODEL, "MIGRAD\nITERATE\n");
    json.add("run", "--data " + table + MODEL, "SHOW FCN\n");
    json.addTermsAndMinima(directory.resolve("terms"), table);
    json.addRanges(table);
    return json.facts();
  }

  private void addTermsAndMinima(Path directory, String table) throws IOException {
    String bowl = "--start a=0,b=0,c=0 --fcn " + Examples.BowlWithTerms.class.getName();
    addWithReport("compare", bowl + " --find-minima", "", directory);
    addWithReport("run", bowl, "MIGRAD\nITERATE\nFINDMINIMA\nSENSITIVITY a\n", directory);
    add("fit", table + MODEL + " --constrain b=2:1 --intervals --find-minima", "");
  }

  private void addRanges(String table) {
    String ranges = " --where x>0 --range 0:9 --confidence 0.9 --intervals --upper-limit b";
    add("fit", table + MODEL + ranges, "");
    add("run", "--data " + table + MODEL + ranges, "MIGRAD\nITERATE\n");
    // With b on its limit, an interval is advised.
    add("fit", table + " --model a+b*x --start a=0,b=-2 --limit b=-9:-1", "");
  }

  private void addWithReport(String command, String arguments, String input, Path directory)
      throws IOException {
    Path report = directory.resolve(command);
    add(command, arguments + " --report '" + report + "'", input);
    JsonNode results = new ObjectMapper().readTree(report.resolve("results.json").toFile());
    visit(kindOfRun(command, arguments) + " results.json $", results);
  }

  private void add(String command, String arguments, String input) {
    JsonNode json = Invocation.of(command + " --json " + arguments, input).json();
    visit(kindOfRun(command, arguments) + " --json $", json);
    facts.add(command + " --json $.formatVersion = " + json.get("formatVersion"));
  }

  /** A user's FCN has no table, so its runs always have other fields than a table's do. */
  private static String kindOfRun(String command, String arguments) {
    return arguments.contains("--fcn") ? command + " --fcn" : command;
  }

  /** Null counts as no type, since a better result may fill a field that was null. */
  void visit(String path, JsonNode node) {
    if (!node.isNull()) {
      String type = node.getNodeType().name().toLowerCase(Locale.ROOT);
      facts.add(path + ": " + (node.isIntegralNumber() ? "integer" : type));
    }
    if (node.isArray()) {
      node.forEach(element -> visit(path + "[]", element));
    } else if (node.isObject()) {
      Set<String> names = new TreeSet<>();
      node.fieldNames().forEachRemaining(names::add);
      neverAbsent.computeIfAbsent(path, first -> names).retainAll(names);
      node.forEachEntry((name, value) -> visit(path + "." + name, value));
    }
  }

  Set<String> facts() {
    Set<String> all = new TreeSet<>(facts);
    neverAbsent.forEach(
        (path, names) -> names.forEach(name -> all.add(path + "." + name + ": present")));
    return all;
  }
}
