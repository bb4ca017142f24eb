package org.jiterate.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.script.Run.BOWL;
import static org.jiterate.script.Run.BOWL_PARAMETERS;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jiterate.jminuit.Parameter;
import org.jiterate.script.ScriptResult.Outcome;
import org.jiterate.script.parse.Command;
import org.jiterate.script.parse.Option;
import org.jiterate.script.parse.ScriptLine;
import org.jiterate.script.parse.Statement;
import org.jiterate.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LanguageTest {
  private static final String DEFINITIONS = "1 'a' 0 0.1\n2 'b' 0 0.1\n\nMIGRAD\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SET TITLE/My fit/PARAMETERS/|My fit",
        "set title/set title/*** stars ***/|*** stars ***",
        "SET TITLE on one line/PARAMETERS/|on one line",
        "SET TITLE/# comment/fit/# comment/PARAMETERS/|fit",
        "Scan of the mass/|Scan of the mass",
        "Set limits on the mass/PARAMETERS/|Set limits on the mass",
        "Parton fit/par/|Parton fit",
        "MINOS/|MINOS",
        "2 Gaussians/|2 Gaussians",
        "# comment/SET PRINT 0/fit/* comment/PARAMETERS/|fit",
        "fit//PARAMETERS/|fit",
        "fit//|fit",
        "PARAMETERS/|''",
        "/|''",
        "''|''"
      })
  void findsTheTitleAndLosesNoParameter(String opening, String title) {
    Run run = Run.of(BOWL, opening.replace('/', '\n') + DEFINITIONS);
    assertThat(run.result().title()).isEqualTo(title);
    assertThat(run.result().warnings()).isEmpty();
    assertThat(run.state().params()).containsExactly(new double[] {1, 2}, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mig|MIGRAD|",
        "MINO 0 1|MINOS|",
        "minuit|MINIMIZE|",
        "cali 3|CALL|",
        "fixed 3|FIX|",
        "\tset\terror def 1|SET|ERRORDEF",
        "SETPRINT 1|SET|PRINTOUT",
        "SET NOGRAD|SET|NOGRADIENT",
        "SET NO WARNINGS|SET|NOWARNINGS",
        "sho cor|SHOW|CORRELATIONS",
        "show eigenvalues|SHOW|EIGENVALUES",
        "ERROR DEF 4|SET|ERRORDEF",
        "MATOUT|SHOW|COVARIANCE",
        "PUNCH|SAVE|",
        "comp|COMPARE|",
        "COMMENT on this||",
        "mi||"
      })
  void knowsCommandsByThreeLetters(String text, Command command, Option option) {
    Statement statement = Statement.of(new ScriptLine("test", 1, 0, text));
    assertThat(statement.command()).isEqualTo(command);
    assertThat(statement.option()).isEqualTo(option);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SET ERRORDEF 4",
        "set err 4.D0 # four",
        "SET ERROR DEF 40-1 * four",
        "  Set\tErrDef,4",
        "SET ERRDEF=4",
        "SET\u00a0ERR 4"
      })
  void readsAnArgumentHoweverItIsWritten(String command) {
    ScriptResult result = Run.bowl(command).result();
    assertThat(result.errorDef()).isEqualTo(4);
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "HSESE|unknown command 'HSESE'; did you mean 'HESSE'?",
        "SET STARTEGY 2|did you mean 'STRATEGY'?",
        "SET STRATEGY high|'high' is not a number",
        "SET ERRDEF 2 * 3|'*' is not a number",
        "MIGRAD 100 calls|'calls' is not a number",
        "MIGRAD 1e|'1e' is not a number",
        "SET PARAMETER c 1|there is no parameter 'c'",
        "FIX 7|there is no parameter 7",
        "FIX 1e30|there is no parameter 1e30",
        "COVARIANCE|write SET COVARIANCE",
        "SET VERSION|can be shown, but not set",
        "SET EPS 1|between 0 and 0.1",
        "SET GRADIENT|FCNGradientBase",
        "SCAN 1 1e9|the limit is 100000 points",
        "3 'c' 1 0.1|put PARAMETERS before it"
      })
  void skipsABadCommandUnlessStrict(String command, String cause) {
    String script = BOWL_PARAMETERS + command + "\nMIGRAD\n";
    ScriptResult result = Run.of(BOWL, script).result();
    assertThat(result.outcome()).isEqualTo(Outcome.SUCCESS);
    assertThat(result.status()).isEqualTo("CONVERGED");
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .startsWith("test, line 5: ")
        .contains(cause);

    Run strict = new Run(BOWL);
    strict.runner.setStrict(true);
    assertThatThrownBy(() -> strict.script(script))
        .isInstanceOf(ScriptException.class)
        .hasMessageStartingWith("test, line 5: ")
        .hasMessageContaining(cause);
    assertThat(strict.result().outcome()).isEqualTo(Outcome.BAD_INPUT);
    assertThat(strict.text()).doesNotContain("FROM MIGRAD");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "2 'b' x 0.1|'x' is not a number",
        "2 'b' 1 0.1 3 3|limits of parameter 2 are equal",
        "b 1 0.1|does not start with a parameter number",
        "MIGRAD|a blank line must end the parameters"
      })
  void stopsAtAMalformedParameter(String line, String cause) {
    assertThatThrownBy(() -> Run.of(BOWL, "fit\n1 'a' 0 0.1\n" + line + "\n\nMIGRAD\n"))
        .isInstanceOf(ScriptException.class)
        .hasMessageStartingWith("test, line 3: ")
        .hasMessageContaining(cause);
  }

  @Test
  void commentsAndLinesOfNumbersAreSilent() {
    Run run = Run.of(BOWL, "fit\n1 'a' 0 0.1\n* 2 'x' 1\n  # so\n2 'b' 0 1\n0\n*migrad\n1 2 3\n");
    assertThat(run.result().warnings()).isEmpty();
    assertThat(run.result().origin()).isEqualTo("PARAMETR");
    assertThat(run.result().name(2)).isEqualTo("b");
  }

  @Test
  void definesLimitsAndConstantsAsMinuitDoes() {
    Run run =
        Run.of(
            p -> 0,
            "t\n1 'c' 5 0 1 2\n2 'free' 5 1 0 0\n3 'one' -1 1 -4\n4 'swap' 1 1 3 0\n5 'out' 9 1 0 2\n");
    List<Parameter> p = run.parameters();
    assertThat(p.get(0).kind()).isEqualTo(Parameter.Kind.CONSTANT);
    assertThat(p.get(1).upper()).isInfinite();
    assertThat(List.of(p.get(2).lower(), p.get(2).upper())).containsExactly(-4.0, 0.0);
    assertThat(List.of(p.get(3).lower(), p.get(3).upper())).containsExactly(0.0, 3.0);
    assertThat(p.get(4).value()).isCloseTo(2 - 2e-6, within(1e-12));
    assertThat(run.result().warnings()).hasSize(2);
  }

  @Test
  void aRedefinedParameterStaysFixed() {
    Run run = Run.bowl("FIX a\nPARAMETERS\n1 'renamed' 3 0.5\n\nMIGRAD\n");
    assertThat(run.state().value("renamed")).isEqualTo(3);
    assertThat(run.state().value("b")).isCloseTo(4, within(1e-3));
  }

  @Test
  void namesMayRepeatButThenOnlyNumbersSelect() {
    Run run = Run.of(BOWL, "t\n1 'x' 0 1\n2 'x' 0 1\n\nFIX x\nMIGRAD\n");
    assertThat(run.result().warnings()).singleElement().asString().contains("parameters [1, 2]");
    assertThat(run.result().name(2)).isEqualTo("x");
    assertThat(run.state().value("x#2")).isCloseTo(2, within(1e-3));
  }

  @Test
  void takesMoreParametersAndLongerLinesThanFortran() {
    String name = "a rather long name ".repeat(6).strip();
    String definitions =
        IntStream.rangeClosed(1, 120)
            .mapToObj(k -> k + " '" + name + k + "' 0 " + (k % 2 == 0 ? "1" : "0") + "\n")
            .collect(Collectors.joining());
    Run run =
        Run.of(
            p -> Arrays.stream(p).map(x -> Run.square(x - 1)).sum(),
            "many\n" + definitions + "\nFIX '" + name + "120'\nMIGRAD\n");
    assertThat(run.state().value(name + 118)).isCloseTo(1, within(1e-3));
    assertThat(run.state().value(119)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,\ufeff", "UTF-16,''", "UTF-16LE,\ufeff", "UTF-16LE,''", "ISO-8859-1,''"})
  void readsFilesAsPeopleSaveThem(String charset, String mark, @TempDir Path directory)
      throws IOException {
    String text = "SET TITLE\r\nCafé\r\nPARAMETERS\r\n1 'µ' 0 1\r\n2 'b' 0 1\r\n \r\nFIX µ\r\nMIG";
    Path file = Files.writeString(directory.resolve("s"), mark + text, Charset.forName(charset));
    ScriptResult result = new Run(BOWL).runner.run(file);
    assertThat(result.title()).isEqualTo("Café");
    assertThat(result.state().value("µ")).isZero();
    assertThat(result.state().value("b")).isCloseTo(1, within(1e-3));
  }

  @Test
  void refusesAnEmptyScriptAndAnEndlessLine() {
    assertThatThrownBy(() -> Run.of(BOWL, "# nothing\n")).hasMessageContaining("no commands");
    assertThatThrownBy(() -> Run.bowl("x".repeat(100_001)))
        .hasMessage("test, line 5: longer than the limit of 100000 characters");
    assertThatThrownBy(() -> Run.of(BOWL, "MIGRAD"))
        .hasMessage("test, line 1: no parameters are defined");
  }

  @Test
  void runsTheFileFromXfitter() {
    Path file = Reference.file("scripts/xfitter-minuit.in.txt");
    List<double[]> calls = new ArrayList<>();
    Run run = new Run(p -> calls.add(p) ? p[1] + p[42] : 0);
    run.runner.setStrict(true);
    ScriptResult result = run.runner.run(file);
    assertThat(result.title()).isEqualTo("new  14p HERAPDF");
    assertThat(result.state().variableParameters()).isEqualTo(14);
    assertThat(calls)
        .hasSize(3)
        .allSatisfy(p -> assertThat(p).hasSize(43).startsWith(0, -0.061953));
  }

  @ParameterizedTest
  @EnumSource(Command.class)
  void helpAndTheManualCoverEveryCommand(Command command) throws IOException {
    Run run = new Run(BOWL);
    assertThat(run.printed("HELP"))
        .anyMatch(line -> line.toUpperCase(Locale.ROOT).startsWith(" " + command));
    assertThat(run.printed("HELP " + command)).isNotEmpty();
    assertThat(Files.readString(Path.of("docs/scripts.md"))).containsIgnoringCase("`" + command);
  }

  @ParameterizedTest
  @EnumSource(Option.class)
  void everyOptionCanBeShown(Option option) throws IOException {
    Run run = Run.bowl("SET PRINT -1\nMIGRAD\n");
    assertThat(run.printed("SHOW " + option.name().substring(0, 3))).isNotEmpty();
    assertThat(run.result().warnings()).isEmpty();
    assertThat(Files.readString(Path.of("docs/scripts.md"))).containsIgnoringCase("`" + option);
  }

  @Property(tries = 150, seed = "1")
  void anyJumbleOfCommandsEndsWithAResultOrAMessage(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> words =
        List.of("0", "1", "2", "-1", "0.5", "1e-300", "a", "b", "'", ",", "=", "#", "*", "x = a/b");
    List<String> starts = new ArrayList<>(Command.names());
    Option.names()
        .forEach(option -> starts.add((random.nextInt(4) > 0 ? "SET " : "SHOW ") + option));
    // These would write files.
    starts.removeAll(List.of("SAVE", "PUNCH", "SET OUTPUT"));
    StringBuilder script = new StringBuilder();
    for (int line = 0; line < 8; line++) {
      script.append(starts.get(random.nextInt(starts.size())));
      random
          .ints(random.nextInt(4), 0, words.size())
          .forEach(i -> script.append(' ').append(words.get(i)));
      script.append('\n');
    }
    Run run = Run.bowl("");
    ScriptResult result =
        run.runner.runInteractive(
            Run.stream("SET PRINT 0\n" + script.toString().replace("SET BATCH", "TOP")),
            "typed",
            "");
    assertThat(result.warnings()).allMatch(warning -> warning.startsWith("typed, line "));
    assertThat(result.state().params())
        .hasSizeGreaterThanOrEqualTo(result.parameterNumbers().size());
  }
}
