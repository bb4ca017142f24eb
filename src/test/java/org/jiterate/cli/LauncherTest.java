package org.jiterate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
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

  @BeforeEach
  void install() throws IOException {
    project = Files.createDirectories(directory.resolve("my project"));
    tools = Files.createDirectories(directory.resolve("my jdk/bin"));
    Files.copy(
        Path.of("jiterate"), project.resolve("jiterate"), StandardCopyOption.COPY_ATTRIBUTES);
    Files.createSymbolicLink(directory.resolve("link"), Path.of("my project/jiterate"));
    Files.writeString(project.resolve("pom.xml"), "");
    tool("mvn", "echo chatter; cat; touch target/jiterate.jar");
    tool("java", "printf '[%s]' \"$@\"; cat");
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
}
