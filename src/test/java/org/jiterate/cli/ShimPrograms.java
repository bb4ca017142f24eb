package org.jiterate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jiterate.testing.ChildJvm;
import org.jiterate.testing.Tools;

/** Links programs with the shim, which is compiled once for all tests. */
final class ShimPrograms {
  /** Starts jiterate in a Java that is quick to start. */
  static final List<String> JITERATE = quickJava();

  private static final Map<Path, Path> LINKED = new HashMap<>();
  private static Path built;

  private ShimPrograms() {}

  private static List<String> quickJava() {
    List<String> words = new ArrayList<>(ChildJvm.main(Main.class).command());
    words.add(1, "-XX:TieredStopAtLevel=1");
    return words;
  }

  static Path resource(String name) throws Exception {
    return Path.of(ShimPrograms.class.getResource(name).toURI());
  }

  static synchronized Path link(String compiler, Path source, String... options) throws Exception {
    Tools.require("gcc", compiler);
    if (built == null) {
      Path directory = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "shim");
      Path shim = Files.writeString(directory.resolve("shim.c"), new ShimText(JITERATE).inC());
      compile("gcc", "-Wall", "-Wextra", "-c", "" + shim, "-o", "" + directory.resolve("shim.o"));
      built = directory;
    }
    if (!LINKED.containsKey(source)) {
      Path program = built.resolve(source.getFileName() + ".exe");
      List<String> command = new ArrayList<>(List.of(compiler, "" + source, "-o", "" + program));
      command.add("" + built.resolve("shim.o"));
      command.addAll(List.of(options));
      compile(command.toArray(String[]::new));
      LINKED.put(source, program);
    }
    return LINKED.get(source);
  }

  /** Runs a compiler, which must have nothing to say. */
  static void compile(String... command) throws IOException, InterruptedException {
    assertThat(ChildJvm.outputOf(new ProcessBuilder(command).redirectErrorStream(true))).isEmpty();
  }
}
