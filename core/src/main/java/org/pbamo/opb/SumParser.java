package org.pbamo.opb;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.pbamo.internal.collect.IntList;
import org.pbamo.internal.linear.Decimals;
import org.pbamo.model.Sum;
import org.pbamo.opb.Lexer.Kind;

/**
 * The grammar of a sum.
 *
 * <pre>
 * sum     = { [signs] (number | [number ["*"]] literal {["*"] literal}) }
 * literal = ["~"] name
 * </pre>
 */
final class SumParser {
  /** Terms, and what stood among them without a variable, both times ten to the power of places. */
  record Side(Sum terms, BigInteger constant, int places) {
    Side withAtLeast(int newPlaces) {
      if (newPlaces <= places) {
        return this;
      }
      BigInteger factor = BigInteger.TEN.pow(newPlaces - places);
      Sum.Builder scaled = Sum.builder();
      for (int term = 0; term < terms.size(); term++) {
        scaled.add(terms.exactWeight(term).multiply(factor), terms.literal(term));
      }
      return new Side(scaled.build(), constant.multiply(factor), newPlaces);
    }
  }

  private final Text text;
  private final Lexer lexer;
  private final Names names;

  /** Those of the term that is being read. */
  private final IntList factors = new IntList();

  private Sum.Builder terms = Sum.builder();
  private BigInteger constant = BigInteger.ZERO;
  private String lastName = "";
  private boolean weighted;
  private int places;

  SumParser(Text text, Lexer lexer, Names names) {
    this.text = text;
    this.lexer = lexer;
    this.names = names;
  }

  /**
   * Begins a sum with the literals that stand at its start with no sign or weight. They may be a
   * list instead, which is then to be {@link #takeList taken}.
   *
   * @param first a name or number that has been read already
   */
  void begin(@Nullable String first) throws IOException {
    terms = Sum.builder();
    constant = BigInteger.ZERO;
    weighted = false;
    places = 0;
    if (first != null && Text.isDigit(first.charAt(0))) {
      afterWeight(scaled(first));
      return;
    }
    if (first != null) {
      factors.add(variable(first));
    }
    while (startsLiteral()) {
      factors.add(literal());
    }
  }

  /** Whether it has begun with nothing but literals, or with nothing. */
  boolean mayBeList() {
    return !weighted;
  }

  int[] takeList() {
    int[] literals = factors.toArray();
    factors.clear();
    return literals;
  }

  Side finish() throws IOException {
    if (factors.size() > 1) {
      lexer.doubt(
          lastName,
          "a factor of the name before it; put '+' between terms, or '*' between factors");
    }
    if (!factors.isEmpty()) {
      endProduct(BigInteger.ONE, false);
    }
    while (startsLiteral() || lexer.kind() == Kind.NUMBER || lexer.is("+") || lexer.is("-")) {
      BigInteger sign = isMinus() ? BigInteger.ONE.negate() : BigInteger.ONE;
      if (lexer.kind() == Kind.NUMBER) {
        BigInteger size = scaled(lexer.take());
        afterWeight(sign.signum() < 0 ? size.negate() : size);
      } else {
        factors.add(literal());
        endProduct(places == 0 ? sign : sign.multiply(BigInteger.TEN.pow(places)), false);
      }
    }
    return new Side(terms.build(), constant, places);
  }

  /** A number with its signs. */
  BigDecimal number(String what) throws IOException {
    boolean negative = isMinus();
    if (lexer.kind() != Kind.NUMBER) {
      throw lexer.expected(what);
    }
    BigDecimal number = text.decimal(lexer.take());
    return negative ? number.negate() : number;
  }

  /** A weight in the sum's units, which become smaller if it has more decimal places. */
  private BigInteger scaled(String digits) throws OpbSyntaxException {
    if (places == 0 && digits.indexOf('.') < 0) {
      return text.integer(digits);
    }
    BigDecimal weight = text.decimal(digits);
    if (weight.scale() > places) {
      Side soFar = new Side(terms.build(), constant, places).withAtLeast(weight.scale());
      terms = Sum.builder().add(soFar.terms());
      constant = soFar.constant();
      places = soFar.places();
    }
    text.reserve(places);
    return Decimals.scaled(weight, places);
  }

  private void afterWeight(BigInteger weight) throws IOException {
    weighted = true;
    boolean starred = lexer.accept("*");
    // "1 000 x" is no constant.
    if (starred || startsLiteral() || lexer.kind() == Kind.NUMBER || lexer.kind() == Kind.END) {
      factors.add(literal());
      endProduct(weight, starred);
    } else {
      constant = constant.add(weight);
    }
  }

  /** A '*' after a space could also begin a remark, whose words have no stars between them. */
  private void endProduct(BigInteger weight, boolean starred) throws IOException {
    boolean spaced = false;
    while (startsLiteral() || lexer.is("*")) {
      if (spaced && !lexer.is("*")) {
        throw lexer.expected("'*' between all the factors; a remark needs a line of its own");
      }
      spaced |= lexer.is("*") && !lexer.isGlued();
      lexer.accept("*");
      factors.add(literal());
    }
    if (spaced && !starred && lexer.startsLine()) {
      lexer.doubt("* " + lastName, "a factor; a remark needs a line of its own");
    }
    int known = names.size();
    terms.add(weight, factors.size() == 1 ? factors.get(0) : names.product(factors));
    text.reserve(names.size() > known ? 2 * Text.BYTES_PER_NAME : 0);
    factors.clear();
  }

  private boolean startsLiteral() {
    return lexer.kind() == Kind.NAME || lexer.is("~");
  }

  private int literal() throws IOException {
    boolean negated = lexer.accept("~");
    if (lexer.kind() != Kind.NAME) {
      throw lexer.expected("a variable");
    }
    // Before the next token is read, which may have to know of it.
    int variable = variable(lexer.text());
    lexer.advance();
    return negated ? -variable : variable;
  }

  private int variable(String name) throws OpbSyntaxException {
    int known = names.size();
    int variable = names.variable(name);
    boolean isNew = names.size() > known;
    text.reserve(Text.BYTES_PER_TERM + (isNew ? Text.BYTES_PER_NAME + 2L * name.length() : 0));
    if (isNew && name.endsWith("^2")) {
      text.doubt(text.line(), name, "a name, not a square");
    }
    lastName = name;
    return variable;
  }

  /** Reads up to two signs, as in "+ -3", and says if they come to a minus. */
  private boolean isMinus() throws IOException {
    if (!lexer.is("+") && !lexer.is("-")) {
      return false;
    }
    boolean negative = lexer.take().equals("-");
    if (lexer.is("-")) {
      // A writer that prints a sign and then a magnitude gives these when the magnitude overflows.
      String cause = "; two signs can come from an overflow in the program that wrote the file";
      if (negative) {
        lexer.doubt("--", "a plus" + cause);
      } else if (lexer.isGlued()) {
        lexer.doubt("+-", "a minus" + cause);
      }
      lexer.advance();
      return !negative;
    }
    lexer.accept("+");
    return negative;
  }
}
