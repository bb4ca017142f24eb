package org.jiterate.release;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.tools.ToolProvider;
import org.hipparchus.linear.RealMatrix;
import org.jiterate.testing.ChildJvm;
import org.jiterate.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The jars as they are shipped. */
class JarsIT {
  private static final String PREFIX = System.getProperty("jars.prefix");
  private static final Path MAIN = Path.of(PREFIX + ".jar");
  private static final Path ENGINE = Path.of(PREFIX + "-engine.jar");
  private static final Path SOURCES = Path.of(PREFIX + "-sources.jar");
  private static final Path JAVADOC = Path.of(PREFIX + "-javadoc.jar");
  private static final Path RUNNABLE = MAIN.resolveSibling("jiterate.jar");
  private static final String ENGINE_PACKAGES = "(org/freehep/math|org/jiterate/engine)/.*";

  /** Prints one number about ((x − 3)/2)² + (x − y)², whose x has the error 2. */
  private static final String PROGRAM =
      """
      import org.freehep.math.minuit.*;

      public class Fit {
        public static void main(String[] args) {
          FCNBase fcn = p -> Math.pow((p[0] - 3) / 2, 2) + Math.pow(p[0] - p[1], 2);
          FunctionMinimum min = new MnMigrad(fcn, new double[2], new double[] {1, 1}).minimize();
          System.out.print(%s);
        }
      }
      """;

  /** A row of NOTICE's table. */
  private record Library(String packageName, List<String> licences) {
    static List<Library> inNotice() throws IOException {
      return Files.readAllLines(Path.of("NOTICE")).stream()
          .map(line -> line.strip().split(" {2,}"))
          .filter(cells -> cells.length == 3)
          .map(cells -> new Library(cells[1], List.of(cells[2].split(" (or|and) "))))
          .toList();
    }

    boolean owns(String folder) {
      return folder.matches(packageName.replace('.', '/').replace("*", "\\w*") + "/.*");
    }
  }

  @TempDir private Path directory;

  @Test
  void theMainJarHoldsTheExtensionAndNoEngine() throws IOException {
    assertThat(files(MAIN))
        .contains("org/jiterate/IterateCommand.class", "META-INF/NOTICE")
        .allMatch(name -> name.matches("(org/jiterate|META-INF)/.*"))
        .noneMatch(name -> name.matches(ENGINE_PACKAGES));
  }

  @Test
  void theEngineJarWorksAlone() throws Exception {
    assertThat(files(ENGINE)).allMatch(name -> name.matches(ENGINE_PACKAGES + "|META-INF/.*"));
    assertThat(printed("new MnHesse().calculate(fcn, min.userState(), 0).error(0)", ENGINE))
        .isCloseTo(2, within(1e-3));
    assertThat(printed("new MnMinos(fcn, min).minos(0).upper()", ENGINE))
        .isCloseTo(2, within(0.02));
  }

  @Test
  void theMainJarNeedsOnlyAnEngineAndHipparchus() throws Exception {
    Object[] jars = {
      MAIN,
      System.getProperty("jminuit.jar", ENGINE.toString()),
      ChildJvm.locationOf(RealMatrix.class)
    };
    assertThat(printed("new org.jiterate.IterateCommand().run(fcn, min).errors()[0]", jars))
        .isCloseTo(2, within(1e-6));
    assertThat(
            printed("new org.jiterate.LagrangeCommand(fcn, min).interval(p -> p[0]).upper()", jars))
        .isCloseTo(2, within(0.02));
  }

  @Test
  void theMainAndEngineJarsAreTwoModules() throws Exception {
    Path source =
        Files.writeString(
            directory.resolve("Fit.java"),
            "package user;"
                + PROGRAM.formatted("new org.jiterate.IterateCommand().run(fcn, min).errors()[0]"));
    Path module =
        Files.writeString(
            directory.resolve("module-info.java"),
            "module user { requires org.jiterate; requires org.jiterate.engine; }");
    String jars = ChildJvm.classPath(MAIN, ENGINE, ChildJvm.locationOf(RealMatrix.class));
    Path classes = directory.resolve("classes");
    String[] javac = {"-p", jars, "-d", classes.toString(), module.toString(), source.toString()};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, javac)).isZero();
    String error =
        ChildJvm.outputOf(
            ChildJvm.java("-p", ChildJvm.classPath(jars, classes), "-m", "user/user.Fit"));
    assertThat(Double.parseDouble(error)).isCloseTo(2, within(1e-6));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  @Slow
  void theLauncherAndTheRunnableJarNeedNothingElse() throws Exception {
    Files.copy(RUNNABLE, directory.resolve("jiterate.jar"));
    Path launcher = Files.copy(Path.of("jiterate"), directory.resolve("jiterate"), COPY_ATTRIBUTES);
    assertThat(ChildJvm.outputOf(new ProcessBuilder(launcher.toString(), "list")))
        .contains("valley");
    assertThat(directory.resolve("target")).doesNotExist();

    ProcessBuilder again = new ProcessBuilder(launcher.toString(), "list");
    again.environment().put("JAVA_OPTS", "-Xlog:class+load");
    assertThat(
            ChildJvm.outputOf(again).contains("org.jiterate.cli.Jiterate source: shared objects"))
        .as("whether the second run's classes come from the archive")
        .isTrue();
  }

  @Test
  @Slow
  void theRunnableJarRunsTheMainJobAndDrawsItsReport() throws Exception {
    assertThat(ChildJvm.outputOf(ChildJvm.java("-jar", RUNNABLE, "compare", "--report", directory)))
        .contains("HESSE", "ITERATE");
    assertThat(directory.resolve("index.html")).isNotEmptyFile();
    assertThat(directory).isDirectoryContaining("glob:**.svg").isDirectoryContaining("glob:**.pdf");
  }

  /** Their authors ask for notices of their own, which FreeHEP's jars lack. */
  @Test
  void theRunnableJarLeavesOutWhatFreeHepTookFromOthers() throws IOException {
    String theirs =
        "ImageEncoder|(GIF|PPM|PNG)Encoder|NeuQuant|Quantize|TableLayout|XMLCharacterProperties";
    assertThat(files(RUNNABLE))
        .noneMatch(name -> name.matches("org/freehep/.*/(" + theirs + ")\\b.*"))
        .as("a writer that is registered and absent would break ImageIO for a user's FCN")
        .doesNotContain("META-INF/services/javax.imageio.spi.ImageWriterSpi");
  }

  @Test
  void theRunnableJarMayLoadItsLineEditorWithoutAWarning() throws IOException {
    assertThat(text(RUNNABLE, "META-INF/MANIFEST.MF"))
        .contains("Enable-Native-Access: ALL-UNNAMED");
  }

  @Test
  void theRunnableJarKeepsEveryLibrarysLicenceAndNotice() throws IOException {
    assertThat(text(RUNNABLE, "META-INF/NOTICE"))
        .contains(Files.readString(Path.of("NOTICE")), "Jackson");
    assertThat(text(RUNNABLE, "META-INF/NOTICE.txt"))
        .contains("Hipparchus", "Commons CSV", "Commons IO", "Commons Codec");
    assertThat(text(RUNNABLE, "META-INF/LICENSE.txt")).contains("Apache License", "Minpack");
  }

  @Test
  void noticeListsExactlyTheLibrariesInTheRunnableJar() throws IOException {
    List<String> bundled =
        files(RUNNABLE).stream()
            .map(name -> name.replaceFirst("^META-INF/versions/\\d+/", ""))
            .filter(name -> name.endsWith(".class"))
            .filter(name -> !name.startsWith("org/jiterate/") && !name.matches(ENGINE_PACKAGES))
            .map(name -> name.substring(0, name.lastIndexOf('/') + 1))
            .distinct()
            .toList();
    List<Library> listed = Library.inNotice();
    assertThat(bundled)
        .filteredOn(folder -> listed.stream().noneMatch(library -> library.owns(folder)))
        .as("the bundled packages that have no row, and so no licence, in NOTICE")
        .isEmpty();
    assertThat(listed)
        .filteredOn(library -> bundled.stream().noneMatch(library::owns))
        .as("the rows of NOTICE for libraries that are not bundled")
        .isEmpty();
  }

  @Test
  void theRunnableJarHasTheTextOfEachLicenceInNotice() throws IOException {
    for (Library library : Library.inNotice()) {
      for (String licence : library.licences()) {
        String file = "META-INF/licenses/" + licence + ".txt";
        assertThat(files(RUNNABLE).contains(file)).as("%s, for %s", file, library).isTrue();
        assertThat(text(RUNNABLE, file)).containsIgnoringCase("warrant");
      }
    }
  }

  @Test
  void sparkAndTheBenchmarksAreInNoneOfThese() throws IOException {
    for (Path jar : List.of(MAIN, ENGINE, RUNNABLE, SOURCES, JAVADOC)) {
      assertThat(files(jar)).noneMatch(name -> name.matches(".*(spark|scala|jmh|benchmark)/.*"));
    }
  }

  @Test
  void theJavadocCoversThePackagesThatAreNotMarkedInternal() throws IOException {
    List<String> packages =
        files(SOURCES).stream().filter(name -> name.endsWith("/package-info.java")).toList();
    assertThat(packages).contains("org/jiterate/package-info.java");
    List<String> pages = files(JAVADOC);
    for (String source : packages) {
      boolean internal = text(SOURCES, source).contains("Internal, and free to change");
      assertThat(pages.contains(source.replace("package-info.java", "package-summary.html")))
          .as("whether %s has Javadoc; see sourceFileIncludes in pom.xml", source)
          .isEqualTo(!internal);
    }
  }

  private double printed(String expression, Object... jars) throws Exception {
    Path source = Files.writeString(directory.resolve("Fit.java"), PROGRAM.formatted(expression));
    return Double.parseDouble(
        ChildJvm.outputOf(ChildJvm.java("-cp", ChildJvm.classPath(jars), source)));
  }

  private static List<String> files(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
    }
  }

  private static String text(Path jar, String name) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return new String(
          zip.getInputStream(zip.getEntry(name)).readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
