package dev.stampede.polygraph.origin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stampede.http.wire.HttpDates;
import java.time.Instant;
import java.util.Arrays;

/** A request's If- headers, as places in its head, and what RFC 9110 makes of them. */
final class RequestConditions {
  private static final long NO_DATE = -1;

  /** Where a header's value lies. Of several lines, the last counts. */
  static final class Value {
    private int from;
    private int to;

    void set(int from, int to) {
      this.from = from;
      this.to = to;
    }

    private boolean given() {
      return from > 0;
    }
  }

  private final byte[] head;
  final Value match = new Value();
  final Value noneMatch = new Value();
  final Value modifiedSince = new Value();
  final Value unmodifiedSince = new Value();
  final Value range = new Value();

  RequestConditions(byte[] head) {
    this.head = head;
  }

  void clear() {
    match.from = noneMatch.from = modifiedSince.from = unmodifiedSince.from = range.from = 0;
  }

  /** Whether they call for 412, for a request that only reads or one that does not. */
  boolean ruleOut(RequestedObject object, boolean reads) {
    boolean changed;
    if (match.given()) {
      changed = !lists(match, object, false);
    } else {
      long since = date(unmodifiedSince);
      changed = since != NO_DATE && object.modified > since;
    }
    return changed || (!reads && noneMatch.given() && lists(noneMatch, object, true));
  }

  /** Whether they call for 304, for a request that only reads. */
  boolean findUnchanged(RequestedObject object) {
    return noneMatch.given()
        ? lists(noneMatch, object, true)
        : date(modifiedSince) >= object.modified;
  }

  /** Whether a Range may be served, and not the whole object in its place. */
  boolean allowRange(RequestedObject object) {
    if (!range.given()) {
      return true;
    }
    return head[range.from] == '"'
        ? lists(range, object, false)
        : object.tellsModified && date(range) == object.modified;
  }

  /**
   * Whether a list of entity tags is {@code *} or has the object's, which may or may not be marked
   * as weak.
   */
  private boolean lists(Value tags, RequestedObject object, boolean evenWeak) {
    int length = object.etag.position();
    boolean found = tags.to - tags.from == 1 && head[tags.from] == '*';
    for (int at = tags.from; !found && length > 0 && at + length <= tags.to; at++) {
      found =
          Arrays.equals(head, at, at + length, object.etag.array(), 0, length)
              && (evenWeak || head[at - 1] != '/');
    }
    return found;
  }

  private long date(Value value) {
    return !value.given()
        ? NO_DATE
        : HttpDates.parse(new String(head, value.from, value.to - value.from, ISO_8859_1))
            .map(Instant::getEpochSecond)
            .orElse(NO_DATE);
  }
}
