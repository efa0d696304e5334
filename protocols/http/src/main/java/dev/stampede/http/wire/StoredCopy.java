package dev.stampede.http.wire;

/** Reads what a reply says of the copy that a cache keeps: its lifetime, and which copy it is. */
final class StoredCopy {
  private static final long UNSTATED = Long.MAX_VALUE;

  private static final byte[] CACHE_CONTROL = HeaderField.lowerCase("Cache-Control");
  private static final byte[] ETAG = HeaderField.lowerCase("ETag");
  private static final byte[] LAST_MODIFIED = HeaderField.lowerCase("Last-Modified");
  private static final byte[] DATE = HeaderField.lowerCase("Date");
  private static final byte[] SHARED = HeaderField.lowerCase("s-maxage=");
  private static final byte[] ANY = HeaderField.lowerCase("max-age=");
  private static final byte[] NO_CACHE = HeaderField.lowerCase("no-cache");

  private static final byte[] NO_STORE = HeaderField.lowerCase("no-store");
  private static final byte[] PRIVATE = HeaderField.lowerCase("private");
  private static final byte[] SET_COOKIE = HeaderField.lowerCase("Set-Cookie");

  private long shared = UNSTATED;
  private long any = UNSTATED;
  private boolean noCache;
  private boolean personal;
  private boolean hasValidator;
  private long hash;

  void reset() {
    shared = any = UNSTATED;
    noCache = personal = hasValidator = false;
    hash = 0;
  }

  void header(HeaderField field) {
    if (field.is(CACHE_CONTROL)) {
      readLifetime(field);
    } else if (field.is(ETAG) || field.is(LAST_MODIFIED)) {
      hasValidator = true;
      hash += hash(field);
    } else if (field.is(SET_COOKIE)) {
      personal = true;
    } else if (field.is(DATE)) {
      hash += hash(field);
    }
  }

  /** How many seconds a shared cache may use it without asking again. */
  long lifetime() {
    return noCache ? 0 : shared != UNSTATED ? shared : any;
  }

  /** The lifetime where it is stated and a shared cache would store the reply, and otherwise 0. */
  long storableSeconds() {
    return personal || lifetime() == UNSTATED ? 0 : lifetime();
  }

  /** Whether a cache can revalidate it. */
  boolean hasValidator() {
    return hasValidator;
  }

  /** A number that changes with the object, and each time that it is fetched or revalidated. */
  long id() {
    return hash;
  }

  private static long hash(HeaderField field) {
    long sum = 0;
    for (int at = field.valueStart(), end = field.valueEnd(); at < end; at++) {
      sum = sum * 131 + field.buffer().getByte(at);
    }
    return sum;
  }

  private void readLifetime(HeaderField field) {
    boolean first = true;
    for (int at = field.valueStart(), end = field.valueEnd(); at < end; at++) {
      if (first && field.hasAt(at, ANY)) {
        any = field.digitsAt(at + ANY.length, UNSTATED);
      } else if (first && field.hasAt(at, SHARED)) {
        shared = field.digitsAt(at + SHARED.length, UNSTATED);
      } else if (first && (field.hasAt(at, NO_STORE) || field.hasAt(at, PRIVATE))) {
        personal = true;
      } else if (first && field.hasAt(at, NO_CACHE)) {
        // With a value, it is about single headers.
        int after = at + NO_CACHE.length;
        noCache |= after == end || field.buffer().getByte(after) != '=';
      }
      byte next = field.buffer().getByte(at);
      first = next == ',' || HeaderField.blank(next);
    }
  }
}
