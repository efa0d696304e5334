package dev.stampede.polygraph.world;

/** One choice of an {@link ObjectStream}, which fills it in. Reusable once it is settled. */
public final class ObjectChoice {
  private final WebObject object = new WebObject();
  boolean repeat;
  boolean introduces;
  long index;

  public WebObject object() {
    return object;
  }

  /** Whether the object was requested before. */
  public boolean repeat() {
    return repeat;
  }
}
