package dev.stampede.protocols.http;

/** Reads how long a shared cache may use a reply without asking again, from Cache-Control. */
final class Lifetime {
  static final long UNSTATED = Long.MAX_VALUE;

  private static final byte[] SHARED = HeaderField.lowerCase("s-maxage=");
  private static final byte[] ANY = HeaderField.lowerCase("max-age=");
  private static final byte[] NO_CACHE = HeaderField.lowerCase("no-cache");

  private long shared = UNSTATED;
  private long any = UNSTATED;
  private boolean noCache;

  void reset() {
    shared = any = UNSTATED;
    noCache = false;
  }

  void read(HeaderField field) {
    boolean first = true;
    for (int at = field.valueStart(), end = field.valueEnd(); at < end; at++) {
      if (first && field.hasAt(at, ANY)) {
        any = field.digitsAt(at + ANY.length, UNSTATED);
      } else if (first && field.hasAt(at, SHARED)) {
        shared = field.digitsAt(at + SHARED.length, UNSTATED);
      } else if (first && field.hasAt(at, NO_CACHE)) {
        // With a value, it is about single headers.
        int after = at + NO_CACHE.length;
        noCache |= after == end || field.buffer().getByte(after) != '=';
      }
      byte next = field.buffer().getByte(at);
      first = next == ',' || HeaderField.blank(next);
    }
  }

  long seconds() {
    return noCache ? 0 : shared != UNSTATED ? shared : any;
  }
}
