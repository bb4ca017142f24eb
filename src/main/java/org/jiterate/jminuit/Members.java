package org.jiterate.jminuit;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Reflection on JMinuit 1.0.2's non-public members, which our engine offers too. */
final class Members {
  private static final Map<Key, AccessibleObject> FOUND = new ConcurrentHashMap<>();

  private Members() {}

  static Object call(Object target, String name) {
    return reach(
        target.getClass(),
        name,
        type -> type.getDeclaredMethod(name),
        member -> ((Method) member).invoke(target));
  }

  static Object call(Object target, String name, int argument) {
    return reach(
        target.getClass(),
        name,
        type -> type.getDeclaredMethod(name, int.class),
        member -> ((Method) member).invoke(target, argument));
  }

  static Object get(Object target, String field) {
    return reach(
        target.getClass(),
        field,
        type -> type.getDeclaredField(field),
        member -> ((Field) member).get(target));
  }

  static void set(Object target, String field, Object value) {
    reach(
        target.getClass(),
        field,
        type -> type.getDeclaredField(field),
        member -> {
          ((Field) member).set(target, value);
          return value;
        });
  }

  static <T> T construct(Class<T> owner, Object... arguments) {
    return owner.cast(
        reach(
            owner,
            "constructor",
            type ->
                type.getDeclaredConstructor(
                    Arrays.stream(arguments).map(Object::getClass).toArray(Class<?>[]::new)),
            member -> ((Constructor<?>) member).newInstance(arguments)));
  }

  private static Object reach(
      Class<?> owner,
      String name,
      Reflective<Class<?>, AccessibleObject> find,
      Reflective<AccessibleObject, Object> use) {
    try {
      Key key = new Key(owner, name);
      AccessibleObject member = FOUND.get(key);
      if (member == null) {
        member = find.apply(owner);
        member.setAccessible(true);
        FOUND.put(key, member);
      }
      return use.apply(member);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(owner.getSimpleName() + "." + name + " failed", e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "This JMinuit's %s lacks the non-public %s; the supported version is JMinuit 1.0.2"
              .formatted(owner.getSimpleName(), name),
          e);
    }
  }

  /** No class has two members of one name that are both used here. */
  private record Key(Class<?> owner, String name) {}

  private interface Reflective<A, B> {
    B apply(A argument) throws ReflectiveOperationException;
  }
}
