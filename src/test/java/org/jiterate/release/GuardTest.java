package org.jiterate.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The guard notices each kind of break, and lets additions pass. */
class GuardTest {
  public static class Base implements Serializable {
    protected List<String> names() throws IOException {
      return List.of();
    }
  }

  public static class Grown extends Base implements Cloneable {
    public void more() {}
  }

  public static class Emptied implements Serializable {}

  public static class Retyped implements Serializable {
    protected List<Object> names() throws IOException {
      return List.of();
    }
  }

  public static class Unchecked extends Base {
    @Override
    protected List<String> names() {
      return List.of();
    }
  }

  public static class FinalMethod extends Base {
    @Override
    protected final List<String> names() throws IOException {
      return List.of();
    }
  }

  public static final class FinalClass extends Base {}

  public static class NoConstructor extends Base {
    NoConstructor() {}
  }

  public static class Orphan {
    protected List<String> names() throws IOException {
      return List.of();
    }
  }

  public interface Listener {
    void hear();
  }

  public interface WithDefault extends Listener {
    default void close() {}
  }

  public interface WithAbstract extends Listener, Runnable {}

  public enum Ab {
    A,
    B
  }

  public enum Abc {
    A,
    B,
    C
  }

  public enum Ba {
    B,
    A
  }

  public record Xy(int x, int y) {}

  public record Yx(int y, int x) {}

  @ParameterizedTest
  @CsvSource({
    "Base, Grown,",
    "Base, Emptied, names()",
    "Base, Retyped, List<String>",
    "Base, Unchecked, throws java.io.IOException",
    "Base, FinalMethod, names()",
    "Base, FinalClass, public static class",
    "Base, NoConstructor, new()",
    "Base, Orphan, is a java.io.Serializable",
    "Listener, WithDefault,",
    "Listener, WithAbstract, needs only [hear()]",
    "Ab, Abc,",
    "Abc, Ab, constant 2 C",
    "Ab, Ba, constant 0 A",
    "Xy, Yx, record(int x"
  })
  void judgesAChangedType(String before, String after, String loss) throws Exception {
    assertLoses(type(before), type(after), loss);
  }

  private static Set<String> type(String name) throws ReflectiveOperationException {
    Class<?> type = Class.forName(GuardTest.class.getName() + "$" + name);
    return Set.copyOf(
        ApiFacts.of(type).stream().map(fact -> fact.replace(type.getName(), "Self")).toList());
  }

  @Test
  void judgesAChangedOption() {
    Set<String> before = option(UnaryOperator.identity());
    assertLoses(before, option(o -> o.names("-n", "--count", "--number")), null);
    assertLoses(before, option(o -> o.names("--count")), "-n:");
    assertLoses(before, option(o -> o.arity("2")), "arity 1");
    assertLoses(before, option(o -> o.defaultValue("2")), "default 1");
    assertLoses(before, option(o -> o.defaultValue(null).required(true)), "requires only []");
  }

  private static Set<String> option(UnaryOperator<OptionSpec.Builder> change) {
    OptionSpec.Builder option =
        OptionSpec.builder("-n", "--count").type(int.class).defaultValue("1");
    return CommandLineFacts.of("c", CommandSpec.create().addOption(change.apply(option).build()));
  }

  @Test
  void judgesAChangedField() throws IOException {
    Set<String> before = json("{'a': [{'n': 1}]}");
    assertLoses(before, json("{'a': [{'n': 2, 'm': 1}], 'b': true}"), null);
    assertLoses(before, json("{'a': [{'m': 1}]}"), "$.a[].n: integer");
    assertLoses(before, json("{'a': [{'n': 1.0}]}"), "$.a[].n: integer");
    assertLoses(before, json("{'a': {'n': 1}}"), "$.a: array");
    assertLoses(json("[{'n': 1}, {'n': null}]"), json("[{'n': 1}, {'n': 2}]"), null);
    assertLoses(json("[{'n': 1}, {'n': null}]"), json("[{'n': 1}, {}]"), "$[].n: present");
  }

  private static Set<String> json(String text) throws IOException {
    JsonFacts json = new JsonFacts();
    json.visit("$", new ObjectMapper().readTree(text.replace('\'', '"')));
    return json.facts();
  }

  @Test
  @DisabledIfSystemProperty(named = "release.record", matches = ".+")
  void namesTheReleaseAndWhatItHasLost() {
    Set<String> facts = ScriptFacts.all();
    facts.remove("MINO selects MINOS");
    assertThatThrownBy(() -> Releases.assertKept("script.txt", facts))
        .hasMessageContainingAll("Users of release", "MINO selects MINOS");
  }

  private static void assertLoses(Set<String> before, Set<String> after, String loss) {
    List<String> lost = Releases.lost(before, after);
    if (loss == null) {
      assertThat(lost).isEmpty();
    } else {
      assertThat(lost).anyMatch(fact -> fact.contains(loss));
    }
  }
}
