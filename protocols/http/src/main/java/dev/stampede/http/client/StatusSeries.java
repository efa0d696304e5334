package dev.stampede.http.client;

import dev.stampede.stats.Meter;
import dev.stampede.stats.Series;
import dev.stampede.stats.SeriesKey;
import java.util.Arrays;

/**
 * One shard's series of an operation on a target, by status. Each is made when it is first used.
 */
public final class StatusSeries {
  private final Meter meter;
  private final String operation;
  private final String name;
  private final String target;
  private int[] statuses = new int[0];
  private Series[] series = new Series[0];

  /** The name is the request's, or empty. */
  public StatusSeries(Meter meter, String operation, String name, String target) {
    this.meter = meter;
    this.operation = operation;
    this.name = name;
    this.target = target;
  }

  /** The series for a status, or for 0 that of requests with no reply. */
  public Series of(int status) {
    int known = statuses.length;
    for (int i = 0; i < known; i++) {
      if (statuses[i] == status) {
        return series[i];
      }
    }
    statuses = Arrays.copyOf(statuses, known + 1);
    series = Arrays.copyOf(series, known + 1);
    statuses[known] = status;
    series[known] = meter.series(SeriesKey.labelled(operation, status, name), target);
    return series[known];
  }
}
