package org.jiterate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;

/** One run of the command, in this process. */
public record Invocation(int code, String out, String err) {
  static final Terminal PIPES = new Terminal(false, false, 80);
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

  /** Runs a command line, in which single quotes work as in a shell. */
  public static Invocation of(String commandLine) {
    return of(commandLine, "");
  }

  public static Invocation of(String commandLine, String input) {
    return of(commandLine, input, PIPES);
  }

  static Invocation of(String commandLine, String input, Terminal terminal) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, terminal);
    int code = Jiterate.execute(console, words(commandLine));
    return new Invocation(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Returns picocli's model of the root command. */
  public static CommandSpec model() {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Console console = new Console(InputStream.nullInputStream(), nowhere, nowhere, PIPES);
    return Jiterate.commandLine(console).getCommandSpec();
  }

  static String[] words(String commandLine) {
    return WORD.matcher(commandLine)
        .results()
        .map(word -> word.group(1) != null ? word.group(1) : word.group(2))
        .toArray(String[]::new);
  }

  public Invocation succeeded() {
    assertThat(code).as(err + out).isZero();
    return this;
  }

  /** Returns standard output, which must be JSON and nothing else. */
  public JsonNode json() {
    try {
      return new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readTree(out);
    } catch (JsonProcessingException e) {
      throw new AssertionError(out + err, e);
    }
  }

  public double number(String pointer) {
    JsonNode node = json().at(pointer);
    assertThat(node.isNumber()).as(pointer + " in " + out + err).isTrue();
    return node.asDouble();
  }

  public double[] ofParameters(String field) {
    return json()
        .get("parameters")
        .valueStream()
        .mapToDouble(p -> p.get(field).asDouble())
        .toArray();
  }
}
