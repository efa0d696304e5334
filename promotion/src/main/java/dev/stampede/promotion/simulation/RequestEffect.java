package dev.stampede.promotion.simulation;

import dev.stampede.trace.TraceOperation;

/** All that a cache and its policy make of a method and a status, or of a key-value command. */
public enum RequestEffect {
  /** A GET for a whole object that may be stored. */
  CACHABLE(Role.READ),
  /** A GET whose reply cannot be stored. It uses up a promotion all the same. */
  UNCACHABLE(Role.READ),
  /** A GET that got 304. It brings no object, but renews a stale one. */
  NOT_MODIFIED(Role.READ),
  /** HEAD or Range: it can hit and it counts towards promotion, but brings no whole object. */
  PARTIAL(Role.READ),
  /** POST, PUT or PATCH: it counts towards promotion and removes a stored object. */
  WRITE(Role.WRITE),
  /** One of those that got an error, and so removes nothing. */
  FAILED_WRITE(Role.WRITE),
  /** DELETE, which acts as a write does. */
  DELETE(Role.DELETE),
  /** A DELETE that got an error. */
  FAILED_DELETE(Role.DELETE),
  /** PURGE: it removes a stored object without the policy hearing of it. */
  PURGE(Role.DELETE),
  /** A method for which the cache is not consulted. */
  BYPASS(Role.READ),

  /** A get whose client stores the value after a miss. */
  KEY_GET_AND_FILL(Role.READ),
  /** A get that stores nothing. */
  KEY_GET(Role.READ),
  /** Stores the value. */
  KEY_SET(Role.WRITE),
  /** Stores it if the key is absent. */
  KEY_ADD(Role.WRITE),
  /** replace or cas: stores it if the key is present. */
  KEY_REPLACE(Role.WRITE),
  /** append or prepend: makes a stored value longer. */
  KEY_EXTEND(Role.WRITE),
  /** incr or decr: uses a stored value, and leaves its size and expiry. */
  KEY_COUNT(Role.WRITE),
  /** Gives a stored value a new expiry. */
  KEY_TOUCH(Role.WRITE),
  /** Removes the key. */
  KEY_DELETE(Role.DELETE);

  /** Only reads count in a hit ratio. */
  enum Role {
    READ,
    WRITE,
    DELETE
  }

  private final Role role;
  private final boolean keyValue = name().startsWith("KEY_");

  RequestEffect(Role role) {
    this.role = role;
  }

  public static RequestEffect of(String method, int status) {
    if (method.equals("GET")) {
      return status == 200 ? CACHABLE : ofGet(status);
    }
    return switch (method) {
      case "HEAD" -> PARTIAL;
      case "POST", "PUT", "PATCH" -> status < 400 ? WRITE : FAILED_WRITE;
      case "DELETE" -> status < 400 ? DELETE : FAILED_DELETE;
      case "PURGE" -> PURGE;
      default -> BYPASS;
    };
  }

  /** The effect of a command, where {@code fills} says whether a get that misses stores a value. */
  static RequestEffect of(TraceOperation operation, boolean fills) {
    return switch (operation) {
      case GET, GETS -> fills ? KEY_GET_AND_FILL : KEY_GET;
      case SET -> KEY_SET;
      case ADD -> KEY_ADD;
      case REPLACE, CAS -> KEY_REPLACE;
      case APPEND, PREPEND -> KEY_EXTEND;
      case INCR, DECR -> KEY_COUNT;
      case TOUCH -> KEY_TOUCH;
      case DELETE -> KEY_DELETE;
    };
  }

  Role role() {
    return role;
  }

  boolean isKeyValue() {
    return keyValue;
  }

  private static RequestEffect ofGet(int status) {
    return switch (status) {
      case 203, 204, 300, 301, 308, 410 -> CACHABLE;
      case 206 -> PARTIAL;
      case 304 -> NOT_MODIFIED;
      default -> UNCACHABLE;
    };
  }
}
