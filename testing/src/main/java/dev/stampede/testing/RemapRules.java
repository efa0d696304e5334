package dev.stampede.testing;

/** Lines of remap.config. */
public final class RemapRules {
  private RemapRules() {}

  /** A rule with cache_promote, from options that are separated by spaces. */
  public static String promoting(String from, String to, String options) {
    return "map "
        + from
        + " "
        + to
        + " @plugin=cache_promote.so"
        + (" " + options).replace(" ", " @pparam=")
        + "\n";
  }
}
