package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.jiterate.jminuit.Engine;
import org.jiterate.testing.Manual;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tests are compiled against our engine, so this compiles the manual's against JMinuit too. */
class ManualCompilesTest {
  @Test
  void everyJavaExampleStandsInATest() throws IOException {
    assertThat(testsWithExamples()).isNotEmpty();
  }

  @Test
  void theExamplesCompileAgainstJminuit(@TempDir Path classes) throws IOException {
    assumeFalse(Engine.isOurs(), "needs -Djminuit.jar");
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8"));
    arguments.addAll(List.of("-d", "" + classes, "-cp", System.getProperty("java.class.path")));
    // Spark is not on this class path.
    testsWithExamples().stream()
        .filter(test -> test.startsWith("src/test"))
        .forEach(test -> arguments.add("" + test));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int code =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, arguments.toArray(String[]::new));
    assertThat(code).as(errors.toString(StandardCharsets.UTF_8)).isZero();
  }

  private static Set<Path> testsWithExamples() throws IOException {
    List<Path> tests = files(".java", "src/test/java", "src/spark-test/java");
    List<String> sources = new ArrayList<>();
    for (Path test : tests) {
      sources.add(bare(Files.readString(test)));
    }
    Set<Path> found = new TreeSet<>();
    for (Path page : files(".md", "README.md", "docs")) {
      for (String example : Manual.blocks(page.toString(), "java")) {
        String code = bare(example);
        List<String> holders = sources.stream().filter(source -> source.contains(code)).toList();
        assertThat(holders.size())
            .as("tests that hold this example of %s:%n%s", page, example)
            .isPositive();
        found.add(tests.get(sources.indexOf(holders.get(0))));
      }
    }
    return found;
  }

  private static String bare(String code) {
    return code.replaceAll("// .*", "").replaceAll("\\s", "");
  }

  private static List<Path> files(String ending, String... roots) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String root : roots) {
      try (Stream<Path> all = Files.walk(Path.of(root))) {
        all.filter(file -> file.toString().endsWith(ending)).sorted().forEach(files::add);
      }
    }
    return files;
  }
}
