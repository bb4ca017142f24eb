package org.jiterate.cli;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.io.InputException;

/** A user's FCN class, from a source file or from a class path. */
final class FcnClass {
  private final Constructor<? extends FCNBase> constructor;

  private FcnClass(Class<?> type) {
    if (!FCNBase.class.isAssignableFrom(type)) {
      throw new InputException(type.getName() + " does not implement " + FCNBase.class.getName());
    }
    if (Modifier.isAbstract(type.getModifiers())) {
      throw new InputException(type.getName() + " is abstract");
    }
    try {
      constructor = type.asSubclass(FCNBase.class).getDeclaredConstructor();
    } catch (NoSuchMethodException e) {
      throw new InputException(type.getName() + " needs a constructor without arguments", e);
    }
    constructor.setAccessible(true);
  }

  /** Finds the class that {@code --fcn} names. */
  static FcnClass load(String name, List<Path> classPath) {
    ClassLoader loader = ClassPath.loader(classPath, FcnClass.class.getClassLoader());
    try {
      return new FcnClass(
          name.toLowerCase(Locale.ROOT).endsWith(".java")
              ? theFcnAmong(SourceCompiler.compile(Path.of(name), classPath, loader), name)
              : Class.forName(name, false, loader));
    } catch (ClassNotFoundException e) {
      throw new InputException(
          "--fcn: there is no class %s; give a .java file, or a full class name and --classpath"
              .formatted(InputException.quote(name)),
          e);
    } catch (LinkageError e) {
      throw new InputException("--fcn: cannot load " + name + ": " + e, e);
    }
  }

  private static Class<?> theFcnAmong(List<Class<?>> classes, String file) {
    List<Class<?>> fcns =
        classes.stream()
            .filter(FCNBase.class::isAssignableFrom)
            .filter(type -> !Modifier.isAbstract(type.getModifiers()) && !type.isAnonymousClass())
            .toList();
    if (fcns.isEmpty()) {
      throw new InputException(file + " has no class that implements " + FCNBase.class.getName());
    }
    if (fcns.size() == 1) {
      return fcns.get(0);
    }
    return fcns.stream()
        .filter(type -> Path.of(file).endsWith(type.getSimpleName() + ".java"))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "%s has several FCNs (%s); name the file after the one to fit"
                        .formatted(
                            file,
                            fcns.stream().map(Class::getName).sorted().collect(joining(", ")))));
  }

  String name() {
    return constructor.getDeclaringClass().getName();
  }

  FCNBase newInstance() {
    try {
      return constructor.newInstance();
    } catch (InvocationTargetException | ExceptionInInitializerError e) {
      throw new InputException("cannot make a " + name() + ": " + e.getCause(), e);
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new InputException("cannot make a " + name() + ": " + e, e);
    }
  }
}
