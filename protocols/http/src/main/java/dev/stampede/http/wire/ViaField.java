package dev.stampede.http.wire;

import io.netty.buffer.ByteBuf;

/** Reads the last member of a Via header, which is the nearest proxy that names itself. */
final class ViaField {
  private static final byte[] SQUID = HeaderField.lowerCase("(squid");
  private static final byte[] VARNISH = HeaderField.lowerCase("(Varnish");
  private static final byte[] TRAFFIC_SERVER = HeaderField.lowerCase("(ApacheTrafficServer");

  enum Product {
    OTHER,
    SQUID,
    VARNISH,
    TRAFFIC_SERVER
  }

  Product product = Product.OTHER;

  /** What Traffic Server's codes say, and unknown without them. */
  CacheOutcome outcome = CacheOutcome.UNKNOWN;

  /** Whether the line has members before the last. */
  boolean appended;

  void reset() {
    product = Product.OTHER;
    outcome = CacheOutcome.UNKNOWN;
    appended = false;
  }

  void read(HeaderField field) {
    reset();
    ByteBuf in = field.buffer();
    boolean inComment = false;
    for (int at = field.valueStart(), end = field.valueEnd(); at < end; at++) {
      byte next = in.getByte(at);
      if (next == ',' && !inComment) {
        reset();
        appended = true;
      } else if (next == '(') {
        inComment = true;
        product = productAt(field, at);
      } else if (next == ')') {
        inComment = false;
      } else if (next == '[' && at + 1 < end) {
        // The long form has the client's code first: [uScHs f p eN:t cCH p s ].
        readCodes(in, in.getByte(at + 1) == 'u' ? at + 3 : at + 1, end);
      }
    }
  }

  private static Product productAt(HeaderField field, int at) {
    if (field.hasAt(at, VARNISH)) {
      return Product.VARNISH;
    } else if (field.hasAt(at, SQUID)) {
      return Product.SQUID;
    }
    return field.hasAt(at, TRAFFIC_SERVER) ? Product.TRAFFIC_SERVER : Product.OTHER;
  }

  /** Reads {@code cHs f}: the result of the cache lookup, then what the origin server said. */
  private void readCodes(ByteBuf in, int at, int end) {
    if (at + 4 >= end
        || in.getByte(at) != 'c'
        || in.getByte(at + 2) != 's'
        || in.getByte(at + 4) != 'f') {
      return;
    }
    byte lookup = in.getByte(at + 1);
    byte server = in.getByte(at + 3);
    product = Product.TRAFFIC_SERVER;
    if (server == 'S' || lookup == 'M' || lookup == ' ') {
      outcome = CacheOutcome.MISS;
    } else if (server == 'N') {
      outcome = CacheOutcome.REVALIDATED;
    } else {
      outcome =
          switch (lookup) {
            case 'H', 'R', 'W' -> CacheOutcome.HIT;
            case 'S' -> CacheOutcome.STALE;
            default -> CacheOutcome.MISS;
          };
    }
  }
}
