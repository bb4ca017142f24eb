package org.jiterate.release;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The records of past releases, a directory each; see docs/releases.md. A record states one fact on
 * each line, worded so that a compatible addition only adds lines.
 */
public final class Releases {
  private static final Path DIRECTORY = Path.of("src/test/resources/org/jiterate/release");

  private Releases() {}

  /** Fails unless today's facts include all that each release has recorded in this file. */
  public static void assertKept(String file, Set<String> today) throws IOException {
    Optional<Path> newRelease = beingRecorded();
    if (newRelease.isPresent()) {
      Files.write(newRelease.get().resolve(file), new TreeSet<>(today), CREATE_NEW);
    }
    for (Path release : all()) {
      List<String> recorded = Files.readAllLines(release.resolve(file));
      assertThat(recorded).as(release.resolve(file).toString()).isNotEmpty();
      List<String> lost = lost(recorded, today);
      if (!lost.isEmpty()) {
        fail(
            "Users of release %s rely on these, which are lost or changed:%n  %s",
            release.getFileName(), String.join("\n  ", lost));
      }
    }
  }

  static List<String> lost(Collection<String> recorded, Set<String> today) {
    return recorded.stream().filter(fact -> !today.contains(fact)).toList();
  }

  static List<Path> all() throws IOException {
    try (Stream<Path> entries = Files.list(DIRECTORY)) {
      List<Path> releases = entries.filter(Files::isDirectory).sorted().toList();
      assertThat(releases).contains(DIRECTORY.resolve("32edde5"));
      return releases;
    }
  }

  /** Returns the directory to fill if {@code -Drelease.record=NAME} is given. */
  static Optional<Path> beingRecorded() throws IOException {
    String name = System.getProperty("release.record");
    return name == null
        ? Optional.empty()
        : Optional.of(Files.createDirectories(DIRECTORY.resolve(name)));
  }
}
