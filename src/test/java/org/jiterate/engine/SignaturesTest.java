package org.jiterate.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jiterate.testing.Reference;
import org.junit.jupiter.api.Test;

/** A program compiled against either implementation must link with the other. */
class SignaturesTest {
  private static final String PACKAGE = "org.freehep.math.minuit";

  @Test
  void publicMembersAreExactlyThoseOfTheRelease() {
    Map<String, Set<String>> expected = new TreeMap<>();
    Set<String> members = new TreeSet<>();
    for (String line : Reference.lines("../jminuit-api.txt").stream().skip(1).toList()) {
      if (line.startsWith(" ")) {
        members.add(line.strip());
      } else if (!line.isBlank()) {
        members = new TreeSet<>();
        expected.put(line, members);
      }
    }
    Map<String, Set<String>> actual = new TreeMap<>();
    for (JavaClass found : new ClassFileImporter().importPackages(PACKAGE)) {
      Class<?> type = found.reflect();
      if (Modifier.isPublic(type.getModifiers())) {
        actual.put(heading(type), membersOf(type));
      }
    }
    assertThat(actual).isEqualTo(expected);
  }

  private static String heading(Class<?> type) {
    String parents =
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
            .filter(parent -> parent != Object.class)
            .map(parent -> " extends " + parent.getSimpleName())
            .collect(Collectors.joining());
    String kind = type.isInterface() ? "interface " : modifiers(type.getModifiers()) + "class ";
    return kind + type.getSimpleName() + parents;
  }

  private static Set<String> membersOf(Class<?> type) {
    return Stream.<Member[]>of(
            type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
        .flatMap(Arrays::stream)
        .filter(member -> !member.isSynthetic())
        .filter(member -> (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
        .map(member -> modifiers(member.getModifiers()) + signature(member))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static String signature(Member member) {
    if (member instanceof Field field) {
      return names(field.getGenericType()) + " " + field.getName();
    }
    Executable executable = (Executable) member;
    String name =
        member instanceof Method method
            ? names(method.getGenericReturnType()) + " " + method.getName()
            : names(member.getDeclaringClass());
    return name
        + "("
        + names(executable.getGenericParameterTypes())
        + ")"
        + names(executable.getExceptionTypes());
  }

  private static String names(Type... types) {
    return Arrays.stream(types)
        .map(type -> type.getTypeName().replaceAll("([a-z]+\\.)+", ""))
        .collect(Collectors.joining(", "));
  }

  private static String modifiers(int modifiers) {
    String text = Modifier.toString(modifiers & ~Modifier.PUBLIC);
    return text.isEmpty() ? "" : text + " ";
  }
}
