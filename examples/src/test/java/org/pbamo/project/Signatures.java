package org.pbamo.project;

import com.tngtech.archunit.core.domain.JavaClass;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An API as lines of the form {@code type: fact}, one for each thing that a program can rely on.
 */
final class Signatures {
  static final String IMPLEMENTABLE = ": can be implemented";
  static final String REQUIRES = ": requires ";

  private Signatures() {}

  /** Of every package of the two libraries that is not internal. */
  static SortedSet<String> ofLibraries() {
    return of(
        Product.CLASSES.stream()
            .filter(type -> !type.getPackageName().matches(".*\\.(internal|cli|examples)(\\..*)?"))
            .<Class<?>>map(JavaClass::reflect)
            .toList());
  }

  static SortedSet<String> of(List<Class<?>> types) {
    return types.stream()
        .filter(Signatures::isVisible)
        .flatMap(type -> facts(type).map(fact -> type.getName() + fact))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static Stream<String> facts(Class<?> type) {
    Stream.Builder<String> facts = Stream.builder();
    facts.add(type.isInterface() ? ": is an interface" : ": is a class");
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(supertype -> !supertype.equals(Object.class))
        .forEach(supertype -> facts.add(": is a " + supertype.getTypeName()));
    Stream.<Member[]>of(
            type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
        .flatMap(Stream::of)
        .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
        .forEach(member -> facts.add(": has " + signature(member)));
    if (!type.isSealed() && !Modifier.isFinal(type.getModifiers())) {
      facts.add(IMPLEMENTABLE);
      Stream.of(type.getMethods())
          .filter(method -> Modifier.isAbstract(method.getModifiers()))
          .forEach(method -> facts.add(REQUIRES + signature(method)));
    }
    return facts.build();
  }

  private static String signature(Member member) {
    String access =
        Modifier.toString(member.getModifiers() & (Modifier.PROTECTED | Modifier.STATIC));
    String rest;
    if (member instanceof Field field) {
      rest = field.getGenericType().getTypeName() + " " + field.getName();
    } else if (member instanceof Method method) {
      rest =
          method.getGenericReturnType().getTypeName()
              + " "
              + method.getName()
              + call(
                  method.getGenericParameterTypes(),
                  method.isVarArgs(),
                  method.getExceptionTypes());
    } else {
      Constructor<?> maker = (Constructor<?>) member;
      rest =
          "new"
              + call(
                  maker.getGenericParameterTypes(), maker.isVarArgs(), maker.getExceptionTypes());
    }
    return (access + " " + rest).strip();
  }

  private static String call(Type[] parameters, boolean varArgs, Type[] exceptions) {
    return "("
        + names(parameters)
        + (varArgs ? "...)" : ")")
        + (exceptions.length == 0 ? "" : " throws " + names(exceptions));
  }

  private static String names(Type[] types) {
    return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", "));
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
