package dev.stampede.memcached.memaslap;

import dev.stampede.stats.Slice;
import dev.stampede.stats.Tally;
import java.util.List;

/** The requests that one of memaslap's figures covers. */
public enum MemaslapScope {
  GET("Get"),
  SET("Set"),
  TOTAL("Total");

  private final String title;

  MemaslapScope(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  public Tally of(List<Slice> slices) {
    return Slice.sum(
        slices.stream()
            .filter(slice -> this == TOTAL || title.equalsIgnoreCase(slice.series().operation())));
  }
}
