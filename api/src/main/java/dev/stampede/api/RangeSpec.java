package dev.stampede.api;

/**
 * The parts of objects that GETs ask for. Sizes are as in a plan: {@code 1MB}, {@code exp(1MB)}.
 */
public final class RangeSpec {
  final SpecFields fields = new SpecFields("ranges");

  private RangeSpec() {}

  /** Ranges of these lengths, by default from anywhere in the object. */
  public static RangeSpec ofLength(String sizes) {
    return new RangeSpec().length(sizes);
  }

  /** A player, which reads each object in consecutive ranges of this size. */
  public static RangeSpec player(String segmentSize) {
    RangeSpec ranges = new RangeSpec();
    ranges.fields.set("segment", segmentSize);
    return ranges;
  }

  /** Sets the share of GETs that ask for a range, from 0 to 1. The default is all. */
  public RangeSpec share(double share) {
    fields.set("share", SpecFields.percent(share));
    return this;
  }

  /** Sets where a range starts, or where a player does. */
  public RangeSpec offset(String sizes) {
    fields.set("offset", sizes);
    return this;
  }

  /** Sets how many bytes a range holds, or a player reads. */
  public RangeSpec length(String sizes) {
    fields.set("length", sizes);
    return this;
  }
}
