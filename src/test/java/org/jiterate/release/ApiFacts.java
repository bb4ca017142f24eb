package org.jiterate.release;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What a Java program can rely on: the public and protected types, and their members. */
public final class ApiFacts {
  private static final int VISIBLE = Modifier.PUBLIC | Modifier.PROTECTED;
  private static final int PROMISED =
      VISIBLE | Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT;

  private ApiFacts() {}

  /** Returns the facts of one package, without its subpackages, in a jar or a directory. */
  public static Set<String> ofPackage(Path classes, String name)
      throws IOException, ReflectiveOperationException {
    if (Files.isRegularFile(classes)) {
      try (FileSystem jar = FileSystems.newFileSystem(classes)) {
        return ofPackage(jar.getPath("/"), name);
      }
    }
    Set<String> facts = new TreeSet<>();
    try (Stream<Path> files = Files.list(classes.resolve(name.replace('.', '/')))) {
      for (String file : files.map(path -> path.getFileName().toString()).toList()) {
        if (file.endsWith(".class")) {
          String typeName = name + "." + file.replace(".class", "");
          Class<?> type = Class.forName(typeName, false, ApiFacts.class.getClassLoader());
          if (isVisible(type)) {
            of(type).forEach(fact -> facts.add(typeName + ": " + fact));
          }
        }
      }
    }
    return facts;
  }

  /** Returns the facts of one type. An inherited member counts as its own. */
  static Set<String> of(Class<?> type) throws IllegalAccessException {
    Set<String> facts = new TreeSet<>();
    facts.add(declaration(type));
    for (Class<?> ancestor : ancestry(type)) {
      Stream.concat(
              Stream.ofNullable(ancestor.getGenericSuperclass()),
              Stream.of(ancestor.getGenericInterfaces()))
          .filter(parent -> parent != Object.class)
          .filter(parent -> !(parent instanceof Class<?> plain) || isVisible(plain))
          .forEach(parent -> facts.add("is a " + name(parent)));
      for (Field field : ancestor.getDeclaredFields()) {
        if (isVisible(field.getModifiers()) && !isOfJava(ancestor)) {
          facts.add(describe(field));
        }
      }
    }
    Stream.of(type.getDeclaredConstructors())
        .filter(constructor -> isVisible(constructor.getModifiers()))
        .forEach(constructor -> facts.add(describe(constructor, "new")));
    Collection<Method> methods = methods(type);
    methods.stream()
        .filter(method -> !isOfJava(method.getDeclaringClass()))
        .filter(method -> isVisible(method.getModifiers()))
        .forEach(m -> facts.add(describe(m, name(m.getGenericReturnType()) + " " + m.getName())));
    if (isOpenToImplement(type)) {
      // All on one line, so that a further abstract method changes it.
      facts.add(
          methods.stream()
              .filter(method -> Modifier.isAbstract(method.getModifiers()))
              .map(ApiFacts::erasure)
              .sorted()
              .collect(joining(", ", "an implementation needs only [", "]")));
    }
    return facts;
  }

  private static String declaration(Class<?> type) {
    if (type.isEnum()) {
      // Whether an enum is final or abstract depends on the bodies of its constants.
      return Modifier.toString(type.getModifiers() & VISIBLE) + " enum";
    }
    String start = modifiers(type.getModifiers()) + (type.isSealed() ? "sealed " : "");
    String variables = variables(type.getTypeParameters());
    if (type.isRecord()) {
      return Stream.of(type.getRecordComponents())
          .map(component -> name(component.getGenericType()) + " " + component.getName())
          .collect(joining(", ", start + "record" + variables + "(", ")"));
    }
    return start + (type.isInterface() ? "interface" : "class") + variables;
  }

  private static String describe(Field field) throws IllegalAccessException {
    int modifiers = field.getModifiers();
    if (field.isEnumConstant()) {
      field.setAccessible(true);
      return "constant " + ((Enum<?>) field.get(null)).ordinal() + " " + field.getName();
    }
    String text = modifiers(modifiers) + name(field.getGenericType()) + " " + field.getName();
    boolean inlined = field.getType().isPrimitive() || field.getType() == String.class;
    if (inlined && Modifier.isStatic(modifiers) && Modifier.isFinal(modifiers)) {
      field.setAccessible(true);
      return text + " = " + field.get(null);
    }
    return text;
  }

  private static String describe(Executable member, String head) {
    String variables = variables(member.getTypeParameters());
    String parameters = names(member.getGenericParameterTypes(), ", ");
    List<String> checked =
        Stream.of(member.getExceptionTypes())
            .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
            .filter(thrown -> !Error.class.isAssignableFrom(thrown))
            .map(ApiFacts::name)
            .sorted()
            .toList();
    return modifiers(member.getModifiers())
        + (variables.isEmpty() ? "" : variables + " ")
        + head
        + ("(" + (member.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters) + ")")
        + (checked.isEmpty() ? "" : " throws " + String.join(", ", checked));
  }

  /** Returns the methods that are declared or inherited, without those that are overridden. */
  private static Collection<Method> methods(Class<?> type) {
    Map<String, Method> methods = new LinkedHashMap<>();
    for (Class<?> ancestor : ancestry(type)) {
      for (Method method : ancestor.getDeclaredMethods()) {
        boolean isMember =
            ancestor == type
                || !(ancestor.isInterface() && Modifier.isStatic(method.getModifiers()));
        if (isMember && !method.isSynthetic()) {
          methods.merge(erasure(method), method, ApiFacts::overriding);
        }
      }
    }
    return methods.values();
  }

  private static Method overriding(Method first, Method second) {
    return first.getDeclaringClass().isAssignableFrom(second.getDeclaringClass()) ? second : first;
  }

  /** Returns the type, then its superclasses, and then their interfaces. */
  private static List<Class<?>> ancestry(Class<?> type) {
    List<Class<?>> ancestry = new ArrayList<>();
    for (Class<?> next = type; next != null && next != Object.class; next = next.getSuperclass()) {
      ancestry.add(next);
    }
    for (int i = 0; i < ancestry.size(); i++) {
      ancestry.addAll(Arrays.asList(ancestry.get(i).getInterfaces()));
    }
    return ancestry;
  }

  private static boolean isOpenToImplement(Class<?> type) {
    return Modifier.isAbstract(type.getModifiers())
        && !type.isSealed()
        && (type.isInterface()
            || Stream.of(type.getDeclaredConstructors())
                .anyMatch(constructor -> isVisible(constructor.getModifiers())));
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers) {
    return (modifiers & VISIBLE) != 0;
  }

  /** Java's own members differ between its releases. */
  private static boolean isOfJava(Class<?> type) {
    return type.getName().startsWith("java.");
  }

  private static String erasure(Method method) {
    return method.getName() + "(" + names(method.getParameterTypes(), ", ") + ")";
  }

  private static String modifiers(int modifiers) {
    return Modifier.toString(modifiers & PROMISED) + " ";
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(variable -> variable.getName() + " extends " + names(variable.getBounds(), " & "))
            .collect(joining(", ", "<", ">"));
  }

  private static String names(Type[] types, String separator) {
    return Stream.of(types).map(ApiFacts::name).collect(joining(separator));
  }

  private static String name(Type type) {
    return type.getTypeName().replaceAll("\\bjava\\.lang\\.(?=[A-Z])", "");
  }
}
