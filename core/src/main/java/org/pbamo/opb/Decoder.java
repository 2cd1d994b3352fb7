package org.pbamo.opb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/**
 * Turns bytes into characters, whatever saved them. UTF-16 and UTF-32 are told by their byte-order
 * mark or their zero bytes. All else is UTF-8, in which a stray byte is taken for Windows-1252.
 */
final class Decoder {
  static final int END = -1;

  private static final int BUFFER_SIZE = 1 << 14;
  private static final Charset LEGACY = Charset.forName("windows-1252");

  private final InputStream in;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE);
  private final char[] decoded = new char[BUFFER_SIZE];
  private final CharBuffer chars = CharBuffer.wrap(decoded);
  private final CharsetDecoder decoder;
  private final StringBuilder start = new StringBuilder();
  private boolean exhausted;

  // The decoded characters that have not been read.
  private int next;
  private int end;

  Decoder(InputStream in) throws IOException {
    this.in = in;
    byte[] first = in.readNBytes(4);
    bytes.put(first);
    decoder = charsetOf(first).newDecoder();
  }

  /** The first few thousand characters, of those that have come in. */
  CharSequence start() {
    return start;
  }

  /** The next character, or {@link #END}. */
  int read() throws IOException {
    return next < end ? decoded[next++] : readMore();
  }

  private int readMore() throws IOException {
    while (next == end) {
      if (exhausted && bytes.position() == 0) {
        return END;
      }
      refill();
    }
    return decoded[next++];
  }

  private void refill() throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("reading was interrupted");
    }
    int count = exhausted ? -1 : in.read(bytes.array(), bytes.position(), bytes.remaining());
    exhausted = count < 0;
    bytes.position(bytes.position() + Math.max(0, count)).flip();
    chars.clear();
    for (CoderResult result = decode(); result.isError(); result = decode()) {
      if (decoder.charset().equals(UTF_8)) {
        chars.put(new String(new byte[] {bytes.get()}, LEGACY));
      } else {
        bytes.position(bytes.position() + result.length());
        chars.put('\uFFFD');
      }
    }
    bytes.compact();
    next = 0;
    end = chars.position();
    if (start.length() < BUFFER_SIZE) {
      start.append(decoded, 0, end);
    }
  }

  private CoderResult decode() {
    return decoder.decode(bytes, chars, exhausted);
  }

  private static Charset charsetOf(byte[] start) {
    if (start.length < 4) {
      return UTF_8;
    }
    if (start[0] == 0 && start[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (start[2] == 0 && start[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (start[0] == 0 || (start[0] == (byte) 0xFE && start[1] == (byte) 0xFF)) {
      return StandardCharsets.UTF_16BE;
    }
    if (start[1] == 0 || (start[0] == (byte) 0xFF && start[1] == (byte) 0xFE)) {
      return StandardCharsets.UTF_16LE;
    }
    return UTF_8;
  }
}
