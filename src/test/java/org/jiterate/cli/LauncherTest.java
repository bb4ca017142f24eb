package org.jiterate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.PATH;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of the launcher through a link, with stand-ins for Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path directory;
  private Path project;
  private Path tools;
  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void install() throws IOException {
    project = Files.createDirectories(directory.resolve("my project"));
    tools = Files.createDirectories(directory.resolve("my jdk/bin"));
    Files.copy(
        Path.of("jiterate"), project.resolve("jiterate"), StandardCopyOption.COPY_ATTRIBUTES);
    Files.createSymbolicLink(directory.resolve("link"), Path.of("my project/jiterate"));
    Files.writeString(project.resolve("pom.xml"), "");
    tool("mvn", "echo chatter; cat; touch target/jiterate.jar");
    javaWhoseDumpDoes("echo classes > \"$archive\"");
  }

  /** It notes each rehearsal, and otherwise prints its arguments and its input. */
  private void javaWhoseDumpDoes(String commands) throws IOException {
    tool(
        "java",
        """
        for word; do
          case $word in -XX:SharedArchiveFile=*) archive=${word#*=} ;; esac
        done
        printf '[%%s]' "$@"; cat
        case $* in
          *Rehearsal*) echo "rehearsal$JITERATE_REPORT" >> '%s' ;;
          -Xshare:dump*) echo chatter >&2; %s ;;
        esac
        """
            .formatted(directory.resolve("rehearsals"), commands));
  }

  private List<String> rehearsals() throws IOException {
    return Files.readAllLines(directory.resolve("rehearsals"));
  }

  private List<Path> archives() throws IOException {
    try (Stream<Path> files = Files.list(project.resolve("target"))) {
      return files.filter(file -> file.getFileName().toString().contains(".jsa")).toList();
    }
  }

  private void tool(String name, String script) throws IOException {
    Path file = Files.writeString(tools.resolve(name), "#!/bin/sh\n" + script + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private Invocation launch() throws IOException, InterruptedException {
    Path out = directory.resolve("out");
    Path err = directory.resolve("err");
    ProcessBuilder builder =
        new ProcessBuilder(directory.resolve("link").toString(), "a * b", "")
            .redirectInput(Files.writeString(directory.resolve("in"), "script").toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().remove("JAVA_OPTS");
    builder.environment().putAll(environment);
    builder.environment().put("JAVA_HOME", directory.resolve("my jdk").toString());
    builder.environment().put("PATH", tools + ":" + System.getenv("PATH"));
    return new Invocation(builder.start().waitFor(), Files.readString(out), Files.readString(err));
  }

  @Test
  void buildsOnlyWhenTheJarIsMissingOrStale() throws IOException, InterruptedException {
    Invocation first = launch().succeeded();
    assertThat(first.err()).contains("building");
    assertThat(first.out())
        .startsWith("[-")
        .endsWith("my project/target/jiterate.jar][a * b][]script");
    assertThat(launch().err()).isEmpty();
    Files.setLastModifiedTime(project.resolve("target/jiterate.jar"), FileTime.fromMillis(0));
    assertThat(launch().err()).contains("building");
  }

  @Test
  void runsTheJarBesideItAndBuildsNoOtherProject() throws IOException, InterruptedException {
    Files.createFile(project.resolve("jiterate.jar"));
    assertThat(launch().succeeded().out()).endsWith("my project/jiterate.jar][a * b][]script");
    Files.delete(project.resolve("pom.xml"));
    assertThat(launch().succeeded().out()).endsWith("my project/jiterate.jar][a * b][]script");
    assertThat(project.resolve("target")).doesNotExist();
  }

  @Test
  void prefersItsSourcesToAJarThatLiesAmongThem() throws IOException, InterruptedException {
    Files.createFile(project.resolve("jiterate.jar"));
    Files.createDirectories(project.resolve("src/main/java/org/jiterate/cli"));
    assertThat(launch().succeeded().out()).contains("my project/target/jiterate.jar]");
  }

  @Test
  void saysSoIfItHasNeitherJarNorSources() throws IOException, InterruptedException {
    Files.delete(project.resolve("pom.xml"));
    Invocation run = launch();
    assertThat(run.code()).isEqualTo(ExitCode.BROKEN);
    assertThat(run.err()).contains("no jiterate.jar in", "my project");
    assertThat(project.resolve("target")).doesNotExist();
  }

  @Test
  void neverRunsTheJarOfAFailedBuild() throws IOException, InterruptedException {
    tool("mvn", "touch target/jiterate.jar; echo '[ERROR] the cause'; exit 1");
    for (int attempt = 0; attempt < 2; attempt++) {
      Invocation run = launch();
      assertThat(run.code()).isEqualTo(ExitCode.BROKEN);
      assertThat(run.out()).isEmpty();
      assertThat(run.err()).contains("the cause");
    }
  }

  @Test
  void makesAnArchiveOnceAndInSilence() throws IOException, InterruptedException {
    environment.put("JITERATE_REPORT", "for the user's run");
    Invocation first = launch().succeeded();
    Invocation second = launch().succeeded();
    assertThat(archives()).hasSize(1);
    assertThat(first.out())
        .contains("[-XX:SharedArchiveFile=" + archives().get(0).toRealPath() + "]")
        .endsWith("script")
        .isEqualTo(second.out());
    assertThat(first.err()).doesNotContain("chatter");
    assertThat(rehearsals()).containsExactly("rehearsal");
  }

  @Test
  void keepsAnArchiveForEachJavaUntilTheJarChanges() throws IOException, InterruptedException {
    launch();
    javaWhoseDumpDoes("echo other classes > \"$archive\"");
    launch();
    assertThat(archives()).hasSize(2);

    Instant later = Instant.now().plusSeconds(60);
    Files.setLastModifiedTime(project.resolve("target/jiterate.jar"), FileTime.from(later));
    assertThat(launch().succeeded().out()).contains("SharedArchiveFile");
    assertThat(archives()).hasSize(1);
    assertThat(rehearsals()).hasSize(3);
  }

  @Test
  void runsWithoutAnArchiveThatFailedAndDoesNotTryEachTime()
      throws IOException, InterruptedException {
    javaWhoseDumpDoes("echo half > \"$archive\"; exit 1");
    assertThat(launch().succeeded().out()).doesNotContain("SharedArchiveFile").endsWith("script");
    assertThat(launch().succeeded().out()).doesNotContain("SharedArchiveFile");
    assertThat(rehearsals()).hasSize(1);
    assertThat(archives()).singleElement(PATH).isEmptyFile();
  }

  @Test
  void aSecondLauncherDoesNotWaitForTheArchive() throws IOException, InterruptedException {
    Path meanwhile = directory.resolve("meanwhile");
    javaWhoseDumpDoes(
        "'%s' second > '%s'; echo classes > \"$archive\""
            .formatted(directory.resolve("link"), meanwhile));
    assertThat(launch().succeeded().out()).contains("SharedArchiveFile");
    assertThat(meanwhile).content().endsWith("[second]").doesNotContain("SharedArchiveFile");
    assertThat(rehearsals()).hasSize(1);
  }

  @Test
  void leavesClassSharingToAUserWhoSetsIt() throws IOException, InterruptedException {
    environment.put("JAVA_OPTS", "-Xmx1g -Xshare:off");
    assertThat(launch().succeeded().out()).contains("[-Xmx1g][-Xshare:off][-Djiterate");
    assertThat(archives()).isEmpty();
  }
}
