package dev.stampede.polygraph.world;

/**
 * An object's identity, from which everything else about it follows. It is mutable so that the
 * request path can reuse one.
 */
public final class WebObject {
  private long id;
  private int kind;

  public WebObject set(long id, int type, boolean cachable) {
    return set(id, kind(type, cachable));
  }

  WebObject set(long id, int kind) {
    this.id = id;
    this.kind = kind;
    return this;
  }

  /** A content type and a cachability as one small number. */
  static int kind(int type, boolean cachable) {
    return 2 * type + (cachable ? 1 : 0);
  }

  static boolean cachable(int kind) {
    return (kind & 1) == 1;
  }

  /**
   * Unique in its world. Directly requested objects count from 1; embedded and one-off objects are
   * negative.
   */
  public long id() {
    return id;
  }

  /** The index of its content type. */
  public int type() {
    return kind >> 1;
  }

  public boolean cachable() {
    return cachable(kind);
  }
}
