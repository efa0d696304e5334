package dev.stampede.polygraph.world;

/**
 * The state of an object at one instant, in seconds since 1970. An {@link ObjectTraits} fills it
 * in.
 */
public final class Version {
  /** A time that does not come, or a header that is not sent. */
  public static final long NEVER = 0;

  long modified;
  long nextModified;
  long expires;
  boolean tellsModified;

  /** When the object last changed. It tells one version from another. */
  public long modified() {
    return modified;
  }

  /** When this version becomes stale, or {@link #NEVER}. */
  public long nextModified() {
    return nextModified;
  }

  /** The value of the Expires header, or {@link #NEVER}. */
  public long expires() {
    return expires;
  }

  /** Whether replies carry Last-Modified. */
  public boolean tellsModified() {
    return tellsModified;
  }
}
