package dev.stampede.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that belong to a plan and travel with it. They are written as text, as {@code {file: PATH}}
 * or as {@code {base64: ...}}, and always saved in the plan itself, so that a saved plan needs no
 * other file.
 */
public final class Content {
  /** The most bytes in one piece of content. */
  public static final int LARGEST = 16 << 20;

  // As base64 this still fits a document, so that a saved plan can be read again.
  private static final int LARGEST_TOTAL = 20 << 20;

  // Longer content is written in lines of base64, whose size and width are known beforehand.
  private static final int LARGEST_AS_TEXT = 256 << 10;
  private static final Base64.Encoder LINES = Base64.getMimeEncoder(120, new byte[] {'\n'});

  private final byte[] bytes;

  public Content(byte[] bytes) {
    if (bytes.length > LARGEST) {
      throw new InputException("the content is larger than the limit of 16MB.");
    }
    this.bytes = bytes.clone();
  }

  public static Content of(String text) {
    return new Content(text.getBytes(UTF_8));
  }

  public static Content ofFile(Path file) {
    return new Content(TextFile.bytes(file, LARGEST));
  }

  /** Refuses more content than one plan can hold. */
  public static void checkTotal(long bytes) {
    if (bytes > LARGEST_TOTAL) {
      throw InputException.pastLimit(
          "the plan's bodies, lists and traces are larger", LARGEST_TOTAL, "bytes together");
    }
  }

  static Content read(Tree tree, BindContext context) {
    if (tree instanceof Tree.Text text) {
      return of(text.value());
    }
    if (tree instanceof Tree.Fields form && form.fields().size() == 1) {
      if (form.fields().get("file") instanceof Tree.Text name) {
        try {
          return ofFile(context.file(name.value()));
        } catch (InputException e) {
          throw e.nested();
        }
      } else if (form.fields().get("base64") instanceof Tree.Text encoded) {
        try {
          return new Content(Base64.getDecoder().decode(encoded.value().replaceAll("\\s", "")));
        } catch (IllegalArgumentException e) {
          throw new InputException("this is not valid base64.");
        }
      }
    }
    throw new InputException("expected text in quotes, {file: PATH} or {base64: DATA}.");
  }

  /** Plain text where that is short and reads back to the same bytes, and base64 otherwise. */
  Tree written() {
    boolean plain =
        bytes.length <= LARGEST_AS_TEXT
            && IntStream.range(0, bytes.length)
                .map(i -> bytes[i])
                .allMatch(c -> c == '\n' || (c >= ' ' && c < 0x7f));
    return plain
        ? new Tree.Text(new String(bytes, UTF_8), "")
        : new Tree.Fields(Map.of("base64", new Tree.Text(LINES.encodeToString(bytes), "")), "");
  }

  /** A copy of the bytes. */
  public byte[] bytes() {
    return bytes.clone();
  }

  public int length() {
    return bytes.length;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Content content && Arrays.equals(bytes, content.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }

  @Override
  public String toString() {
    return bytes.length + " bytes";
  }
}
