package org.jiterate.jminuit;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;

/** Reflection on JMinuit 1.0.2's non-public members, which our engine offers too. */
final class Members {
  private Members() {}

  static Object call(Object target, String name) {
    return reach(
        target.getClass(),
        name + "()",
        () -> opened(target.getClass().getDeclaredMethod(name)).invoke(target));
  }

  static Object call(Object target, String name, int argument) {
    return reach(
        target.getClass(),
        name + "(int)",
        () ->
            opened(target.getClass().getDeclaredMethod(name, int.class)).invoke(target, argument));
  }

  static Object get(Object target, String field) {
    return reach(
        target.getClass(),
        field,
        () -> opened(target.getClass().getDeclaredField(field)).get(target));
  }

  static void set(Object target, String field, Object value) {
    reach(
        target.getClass(),
        field,
        () -> {
          opened(target.getClass().getDeclaredField(field)).set(target, value);
          return value;
        });
  }

  static <T> T construct(Class<T> type, Object... arguments) {
    Class<?>[] types = new Class<?>[arguments.length];
    for (int i = 0; i < types.length; i++) {
      types[i] = arguments[i].getClass();
    }
    return reach(
        type,
        "constructor of " + types.length + " arguments",
        () -> {
          Constructor<T> constructor = opened(type.getDeclaredConstructor(types));
          return constructor.newInstance(arguments);
        });
  }

  private static <T extends AccessibleObject> T opened(T member) {
    member.setAccessible(true);
    return member;
  }

  private static <T> T reach(Class<?> owner, String member, Access<T> access) {
    try {
      return access.run();
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(owner.getSimpleName() + "." + member + " failed", e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "This JMinuit's %s has no %s; the supported version is JMinuit 1.0.2"
              .formatted(owner.getSimpleName(), member),
          e);
    }
  }

  private interface Access<T> {
    T run() throws ReflectiveOperationException;
  }
}
