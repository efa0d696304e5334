package dev.stampede.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.input.TextFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;

/** A text in a wider encoding, such as UTF-16, as UTF-8. */
final class Utf8Stream extends InputStream {
  private final TextFile text;
  private InputStream line = InputStream.nullInputStream();

  Utf8Stream(TextFile text) {
    this.text = text;
  }

  @Override
  public int read() throws IOException {
    return hasMore() ? line.read() : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    return hasMore() ? line.read(into, offset, length) : -1;
  }

  private boolean hasMore() throws IOException {
    if (line.available() == 0) {
      String next = text.nextLine();
      if (next == null) {
        return false;
      }
      line = new ByteArrayInputStream((next + "\n").getBytes(UTF_8));
    }
    return true;
  }
}
