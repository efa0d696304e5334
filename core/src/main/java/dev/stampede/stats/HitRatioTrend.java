package dev.stampede.stats;

import java.util.ArrayList;
import java.util.List;

/**
 * Tells whether a hit ratio has stopped moving, from a line through the later half of its history.
 * A cache fills ever more slowly, so a window of fixed length would soon call any climb level.
 * Memory does not grow with time. One thread owns it.
 */
public final class HitRatioTrend {
  private static final int MOST_POINTS = 256;
  private static final int FEWEST_POINTS = 8;

  /** A slope of this many standard errors is no chance. */
  private static final double CLEAR = 3;

  /** A ratio near zero may be doubling, and yet move by less than any margin. */
  private static final double OF_ITSELF = 0.1;

  /** The hits and misses of some seconds, and the instant in their middle. */
  private record Stretch(double middle, long hits, long misses) {
    long lookups() {
      return hits + misses;
    }
  }

  private final List<Stretch> points = new ArrayList<>();
  private int secondsAPoint = 1;
  private int seconds;

  /** Adds the next second. One whose hit ratio is unknown only lets time pass. */
  public void add(Lookups second) {
    double middle = seconds++ + 0.5;
    if (second.ratio().isEmpty()) {
      return;
    }
    points.add(new Stretch(middle, second.hits(), second.misses()));
    joinFrom(Math.max(1, points.size() - 1));
    while (points.size() > MOST_POINTS) {
      secondsAPoint *= 2;
      joinFrom(1);
    }
  }

  /**
   * Level is a move of no more than the margin over the later half, with its standard error counted
   * against it. A slope that is small but clear must also stay within the margin for the time left.
   */
  public boolean isLevel(double margin, double secondsLeft) {
    double half = seconds / 2.0;
    List<Stretch> later = points.stream().filter(point -> point.middle >= half).toList();
    if (seconds < FEWEST_POINTS || later.size() < FEWEST_POINTS / 2) {
      return false;
    }
    double lookups = (double) later.stream().mapToLong(Stretch::lookups).sum();
    double hits = (double) later.stream().mapToLong(Stretch::hits).sum();
    double ratio = hits / lookups;
    double centre =
        later.stream().mapToDouble(point -> point.middle * point.lookups()).sum() / lookups;
    double spread =
        later.stream()
            .mapToDouble(point -> point.lookups() * Math.pow(point.middle - centre, 2))
            .sum();
    double slope =
        later.stream().mapToDouble(point -> point.hits * (point.middle - centre)).sum() / spread;
    double scatter =
        later.stream()
            .mapToDouble(
                point ->
                    point.lookups()
                        * Math.pow(
                            point.hits / (double) point.lookups()
                                - ratio
                                - slope * (point.middle - centre),
                            2))
            .sum();
    // No hits in a few lookups do not show that there will be none.
    double cautious = (hits + 1) / (lookups + 2);
    double error =
        Math.sqrt(Math.max(cautious * (1 - cautious), scatter / (later.size() - 2)) / spread);
    double speed = Math.abs(slope);
    double allowed = hits == 0 ? margin : Math.min(margin, OF_ITSELF * ratio);
    return (speed + error) * half <= allowed
        && (speed < CLEAR * error || speed * secondsLeft <= margin);
  }

  /** Joins each point from this one on to the one before, where they lie in the same stretch. */
  private void joinFrom(int first) {
    for (int i = points.size() - 1; i >= first; i--) {
      Stretch earlier = points.get(i - 1);
      Stretch next = points.get(i);
      if ((int) earlier.middle / secondsAPoint == (int) next.middle / secondsAPoint) {
        double weight = next.lookups() / (double) (earlier.lookups() + next.lookups());
        points.remove(i);
        points.set(
            i - 1,
            new Stretch(
                earlier.middle + weight * (next.middle - earlier.middle),
                earlier.hits + next.hits,
                earlier.misses + next.misses));
      }
    }
  }
}
