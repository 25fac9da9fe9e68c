// Describes each public class of `java.base`, as one JSON object a line. In a type, the class's own
// type parameters are `a`, `b` and `c`, and any other is `?`.
import java.lang.reflect.*;
import java.net.URI;
import java.nio.file.*;
import java.util.*;
import java.util.stream.*;

public class JdkFacts {
  static boolean isInherited(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  static String json(Stream<String> strings) {
    return strings.distinct().map(it -> '"' + it + '"').collect(Collectors.joining(",", "[", "]"));
  }

  static String written(Type type, Map<Type, String> given) {
    if (type instanceof Class<?> plain) return plain.getSimpleName();
    if (type instanceof GenericArrayType array)
      return written(array.getGenericComponentType(), given) + "[]";
    if (!(type instanceof ParameterizedType generic)) return given.getOrDefault(type, "?");
    return Stream.of(generic.getActualTypeArguments()).map(it -> written(it, given))
        .collect(Collectors.joining(",", written(generic.getRawType(), given) + "<", ">"));
  }

  // Lists a class and its supertypes, nearest first, and notes what their parameters stand for.
  static void climb(Type type, Set<Class<?>> all, Map<Type, String> given) {
    if (type == null) return;
    Class<?> raw = (Class<?>) (type instanceof ParameterizedType it ? it.getRawType() : type);
    if (!all.add(raw)) return;
    if (type instanceof ParameterizedType it)
      for (int i = 0; i < raw.getTypeParameters().length; i++)
        given.put(raw.getTypeParameters()[i], written(it.getActualTypeArguments()[i], given));
    climb(raw.getGenericSuperclass(), all, given);
    for (Type other : raw.getGenericInterfaces()) climb(other, all, given);
  }

  static void describe(Class<?> type, String home) {
    Map<Type, String> given = new HashMap<>();
    for (Type parameter : type.getTypeParameters())
      given.put(parameter, String.valueOf((char) ('a' + given.size())));
    Set<Class<?>> all = new LinkedHashSet<>();
    climb(type, all, given);
    all.remove(Object.class);
    // The static methods of an interface stay with it.
    var methods = all.stream().flatMap(it -> Stream.of(it.getDeclaredMethods()))
        .filter(it -> isInherited(it.getModifiers()) && !it.isSynthetic())
        .filter(it -> !Modifier.isStatic(it.getModifiers()) || it.getDeclaringClass() == type
            || !it.getDeclaringClass().isInterface())
        .map(it -> String.join(" ", it.getName(), written(it.getGenericReturnType(), given),
            !Modifier.isStatic(it.getModifiers()) ? "instance" : type.isInterface() ? "own" : "static",
            Stream.of(it.getParameterTypes()).map(Class::getSimpleName).collect(Collectors.joining(","))));
    var fields = all.stream().flatMap(it -> Stream.of(it.getDeclaredFields()))
        .filter(it -> isInherited(it.getModifiers()))
        .map(it -> it.getName() + " " + it.getType().getSimpleName());
    var classes = all.stream().flatMap(it -> Stream.of(it.getDeclaredClasses()))
        .filter(it -> isInherited(it.getModifiers())).map(Class::getSimpleName);
    var supers = all.stream().filter(it -> it != type && Modifier.isPublic(it.getModifiers()))
        .map(Class::getSimpleName);
    System.out.printf(
        "{\"name\":\"%s\",\"home\":\"%s\",\"final\":%b,\"supers\":%s,\"fields\":%s,\"classes\":%s,\"methods\":%s}%n",
        type.getSimpleName(), home, Modifier.isFinal(type.getModifiers()) || type.isAnnotation(),
        json(supers), json(fields), json(classes), json(methods));
  }

  public static void main(String[] none) throws Exception {
    Path base = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules/java.base");
    for (Path path : Files.walk(base.resolve("java")).toList()) {
      String file = base.relativize(path).toString();
      if (!file.matches("[\\w/]+\\.class")) continue;
      Class<?> type = Class.forName(file.replace(".class", "").replace('/', '.'), false, null);
      if (!Modifier.isPublic(type.getModifiers())) continue;
      describe(type, path.getParent().getFileName().toString());
      for (Class<?> member : type.getDeclaredClasses())
        if (Modifier.isPublic(member.getModifiers())) describe(member, type.getSimpleName());
    }
  }
}
