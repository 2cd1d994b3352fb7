package org.pbamo.opb;

import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The counts that a file's first comment may state. They are checked, never trusted. */
record Header(OptionalLong variables, OptionalLong constraints) {
  private static final Pattern VARIABLES = count("variable");
  private static final Pattern CONSTRAINTS = count("constraint");

  static boolean isOne(CharSequence comment) {
    return VARIABLES.matcher(comment).find() || CONSTRAINTS.matcher(comment).find();
  }

  static Header of(String comment) {
    return new Header(find(VARIABLES, comment), find(CONSTRAINTS, comment));
  }

  void compare(long variablesFound, long constraintsFound, Consumer<String> warnings) {
    compare(variables, variablesFound, "variables", warnings);
    compare(constraints, constraintsFound, "constraints", warnings);
  }

  private static void compare(
      OptionalLong stated, long found, String what, Consumer<String> warnings) {
    if (stated.isPresent() && stated.getAsLong() != found) {
      warnings.accept(
          "the header states " + stated.getAsLong() + " " + what + ", but the file has " + found);
    }
  }

  private static Pattern count(String name) {
    return Pattern.compile("#" + name + "s?\\h*=\\h*(\\d{1,18})", Pattern.CASE_INSENSITIVE);
  }

  private static OptionalLong find(Pattern pattern, String comment) {
    Matcher matcher = pattern.matcher(comment);
    return matcher.find()
        ? OptionalLong.of(Long.parseLong(matcher.group(1)))
        : OptionalLong.empty();
  }
}
