package org.pbamo.opb;

import java.util.Arrays;

/**
 * The characters of the word that is being read. It does the little that a reader needs of a {@link
 * StringBuilder}, whose appending costs a new JVM much time to compile.
 */
final class Token implements CharSequence {
  private char[] characters = new char[32];
  private int length;

  void clear() {
    length = 0;
  }

  void append(char character) {
    if (length == characters.length) {
      characters = Arrays.copyOf(characters, 2 * length);
    }
    characters[length++] = character;
  }

  void set(String text) {
    clear();
    for (int at = 0; at < text.length(); at++) {
      append(text.charAt(at));
    }
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public char charAt(int at) {
    return characters[at];
  }

  @Override
  public CharSequence subSequence(int from, int to) {
    return toString().substring(from, to);
  }

  @Override
  public String toString() {
    return new String(characters, 0, length);
  }
}
