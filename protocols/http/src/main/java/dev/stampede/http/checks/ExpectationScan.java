package dev.stampede.http.checks;

import dev.stampede.document.Secret;
import dev.stampede.http.plan.ExpectedHeader;
import dev.stampede.http.wire.HeaderField;
import dev.stampede.http.wire.ReplyScanner;
import dev.stampede.http.wire.RuleMatcher;
import dev.stampede.stats.Failure;
import io.netty.buffer.ByteBuf;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Holds one reply after another to some expectations, as its parts pass. It keeps no body. */
public final class ExpectationScan implements ReplyScanner.Observer {
  private static final byte[] CONTENT_ENCODING = HeaderField.lowerCase("Content-Encoding");
  private static final byte[] IDENTITY = HeaderField.lowerCase("identity");
  private static final int LONGEST_QUOTE = 60;

  private final Expectations expected;
  private final RuleMatcher[] headers;
  private final int[] matched;
  private int status;
  private boolean compressed;

  public ExpectationScan(Expectations expected) {
    this.expected = expected;
    this.headers = new RuleMatcher[expected.headers.size()];
    this.matched = new int[expected.texts.size()];
    Arrays.setAll(
        headers,
        i -> new RuleMatcher(expected.written.headers().get(i).name(), expected.headers.get(i)));
  }

  /** Whether a header says that the body is not the object's own bytes. */
  static boolean compresses(HeaderField field) {
    return field.is(CONTENT_ENCODING) && !field.contains(IDENTITY);
  }

  public Expectations expected() {
    return expected;
  }

  @Override
  public void status(int code) {
    status = code;
    compressed = false;
    Arrays.fill(matched, 0);
    for (RuleMatcher header : headers) {
      header.reset();
    }
  }

  @Override
  public void header(HeaderField field) {
    compressed |= compresses(field);
    for (RuleMatcher header : headers) {
      header.header(field);
    }
  }

  @Override
  public void body(ByteBuf in, int index, int length) {
    for (int i = 0; i < matched.length && status != 206; i++) {
      matched[i] = expected.texts.get(i).scan(matched[i], in, index, index + length);
    }
  }

  /** The failure for a reply whose status is {@link Expectations#rulesOut ruled out}. */
  public Failure wrongStatus() {
    return new Failure(
        CheckErrors.UNEXPECTED_STATUS,
        "status " + status + " came in place of " + expected.written.statusText());
  }

  /**
   * What is wrong with the headers or the body of the reply that has just ended, if anything. A
   * reply that by its nature lacks the object, or some of it, is not searched.
   *
   * @param head whether the request was a HEAD
   */
  public @Nullable Failure fault(boolean head) {
    for (int i = 0; i < headers.length; i++) {
      ExpectedHeader wanted = expected.written.headers().get(i);
      CharSequence value = headers[i].value();
      if (value == null) {
        return new Failure(CheckErrors.UNEXPECTED_HEADER, "no " + wanted.name() + " header");
      } else if (!wanted.value().isEmpty() && !headers[i].found()) {
        return new Failure(
            CheckErrors.UNEXPECTED_HEADER,
            wanted.name()
                + (Secret.sensitive(wanted.name()) ? "" : " is " + quote(value) + ", which")
                + " does not match "
                + quote(wanted.value()));
      }
    }
    for (int i = 0; i < matched.length && !head && status != 206 && status != 304; i++) {
      if (!expected.texts.get(i).found(matched[i])) {
        return new Failure(
            CheckErrors.UNEXPECTED_BODY,
            "no "
                + quote(expected.written.body().get(i))
                + " in the body"
                + (compressed ? ", which is compressed: send Accept-Encoding: identity" : ""));
      }
    }
    return null;
  }

  private static String quote(CharSequence text) {
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints()
        .limit(LONGEST_QUOTE)
        .forEach(c -> quoted.appendCodePoint(Character.isISOControl(c) ? '?' : c));
    return quoted.append(text.length() > LONGEST_QUOTE ? "...\"" : "\"").toString();
  }
}
