package org.jiterate.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The examples in the README and docs/. */
public final class Manual {
  private Manual() {}

  /** The fenced blocks of a page in one language. */
  public static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("```" + language + "\\R(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(Path.of(page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  /** Checks that each Java example stands, comments and layout aside, in a test that runs it. */
  public static void assertExamplesAreIn(String page, String... testSources) throws IOException {
    StringBuilder sources = new StringBuilder();
    for (String source : testSources) {
      sources.append(withoutComments(Files.readString(Path.of(source))));
    }
    assertThat(blocks(page, "java"))
        .isNotEmpty()
        .allSatisfy(
            example -> assertThat(sources).containsIgnoringWhitespaces(withoutComments(example)));
  }

  private static String withoutComments(String code) {
    return code.replaceAll("// .*", "");
  }
}
