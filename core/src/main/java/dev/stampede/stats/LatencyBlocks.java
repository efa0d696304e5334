package dev.stampede.stats;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleToLongFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * Response times in blocks of consecutive intervals, which show how sure a percentile is and
 * whether it drifts. Neighbouring seconds are alike, so single requests say too little of either.
 * Blocks double in length as time goes on, and memory stays the same. One thread owns it.
 */
public final class LatencyBlocks {
  private static final int MOST = 16;
  private static final int FEWEST = 5;
  private static final int FEWEST_FOR_DRIFT = 6;

  private static final int BISECTIONS = 12;
  private static final double HIGHEST_CORRELATION = 0.6;
  private static final double DRIFT_CONFIDENCE = 0.998;
  private static final double DRIFT_FACTOR = 1.25;

  private NavigableMap<Integer, Times> blocks = new TreeMap<>();
  private final TimeRecorder open = new TimeRecorder();
  private int openInterval;
  private int length = 1;

  /** Intervals may come in any order, and in several parts. */
  public void add(int interval, Times times) {
    if (interval / length != openInterval / length) {
      close();
    }
    openInterval = interval;
    open.add(times);
  }

  /** The blocks in order, as plain values that can travel. */
  public List<byte[]> encoded() {
    return blocks().stream().map(Times::encode).toList();
  }

  /** Blocks to read, and not to add to. */
  public static LatencyBlocks decoded(List<byte[]> encoded) {
    return of(encoded.stream().map(Times::decode));
  }

  /** The blocks of several stretches, one after the other, to read and not to add to. */
  public static LatencyBlocks inRow(List<LatencyBlocks> stretches) {
    return of(stretches.stream().flatMap(stretch -> stretch.blocks().stream()));
  }

  /**
   * The interval of a percentile, or nothing with too few blocks or times. The share of times above
   * the percentile differs from block to block. That gives the error of the share (batch means),
   * and the percentiles at the share's two limits are the bounds (Woodruff's method).
   *
   * @param all every time that the blocks hold
   */
  public Optional<PercentileBounds> bounds(Times all, double percentile) {
    List<Times> whole = whole();
    if (whole.size() < FEWEST || !PercentileBounds.enough(all.getTotalCount(), percentile)) {
      return Optional.empty();
    }
    double share = 1 - percentile / 100;
    DoubleToLongFunction exceededBy = part -> all.getValueAtPercentile(100 * (1 - part));
    double independent = 1.96 * Math.sqrt(share * (1 - share) / all.getTotalCount());
    DoubleUnaryOperator margin =
        part -> Math.max(independent, marginOfShareAbove(exceededBy.applyAsLong(part), whole));
    // One slow second may hold the whole tail and yet be rare, so the lower bound is the shortest
    // time whose own share above it could be as small as the percentile's.
    double most = Math.min(1, share + margin.applyAsDouble(share));
    double tooMany = 1;
    for (int step = 0; step < BISECTIONS; step++) {
      double part = Math.sqrt(most * tooMany);
      if (part - margin.applyAsDouble(part) <= share) {
        most = part;
      } else {
        tooMany = part;
      }
    }
    return Optional.of(
        new PercentileBounds(
            exceededBy.applyAsLong(most),
            exceededBy.applyAsLong(Math.max(0, share - margin.applyAsDouble(share)))));
  }

  /** The median's drift or else the 99th percentile's, if it is both large and beyond chance. */
  public Optional<LatencyDrift> drift() {
    return drift(50).or(() -> drift(99));
  }

  private Optional<LatencyDrift> drift(double percentile) {
    List<Times> whole = whole();
    if (whole.size() < FEWEST_FOR_DRIFT
        || !whole.stream()
            .allMatch(block -> PercentileBounds.enough(block.getTotalCount(), percentile))) {
      return Optional.empty();
    }
    double[] logs =
        whole.stream()
            .mapToDouble(
                block -> Math.log(Math.max(1.0, (double) block.getValueAtPercentile(percentile))))
            .toArray();
    SimpleRegression line = new SimpleRegression();
    for (int i = 0; i < logs.length; i++) {
      line.addData(i, logs[i]);
    }
    int third = logs.length / 3;
    double from = StatUtils.mean(logs, 0, third);
    double to = StatUtils.mean(logs, logs.length - third, third);
    boolean drifts =
        Math.abs(to - from) > Math.log(DRIFT_FACTOR)
            && Math.abs(line.getSlope())
                > Estimate.critical(logs.length - 2, DRIFT_CONFIDENCE) * line.getSlopeStdErr();
    return drifts
        ? Optional.of(
            new LatencyDrift(percentile, Math.round(Math.exp(from)), Math.round(Math.exp(to))))
        : Optional.empty();
  }

  /** Leaves out the scraps at either end, such as the requests that drained. */
  private List<Times> whole() {
    List<Times> whole = new ArrayList<>(blocks());
    double usual = whole.stream().mapToLong(Times::getTotalCount).average().orElse(0);
    while (!whole.isEmpty() && whole.get(whole.size() - 1).getTotalCount() < usual / 3) {
      whole.remove(whole.size() - 1);
    }
    while (!whole.isEmpty() && whole.get(0).getTotalCount() < usual / 3) {
      whole.remove(0);
    }
    return whole;
  }

  /**
   * Correlation between neighbouring blocks widens the error, and leaves fewer degrees of freedom.
   */
  private static double marginOfShareAbove(long value, List<Times> blocks) {
    int count = blocks.size();
    double[] above = new double[count];
    double times = 0;
    for (int i = 0; i < count; i++) {
      Times block = blocks.get(i);
      above[i] = (double) (block.getTotalCount() - block.getCountBetweenValues(0, value));
      times += (double) block.getTotalCount();
    }
    double share = StatUtils.sum(above) / times;
    double squares = 0;
    double products = 0;
    double previous = 0;
    for (int i = 0; i < count; i++) {
      double excess = above[i] - share * blocks.get(i).getTotalCount();
      squares += excess * excess;
      products += excess * previous;
      previous = excess;
    }
    if (squares == 0) {
      return 0;
    }
    // From few blocks, a correlation r comes out about (1 + 3r) / count too low.
    double correlation =
        Math.max(0, Math.min(HIGHEST_CORRELATION, (count * products / squares + 1) / (count - 3)));
    double freedom = Math.max(FEWEST - 2, (count - 1) * (1 - correlation));
    return Estimate.critical(freedom, Estimate.CONFIDENCE)
        * Math.sqrt(squares * count / (count - 1) * (1 + correlation) / (1 - correlation))
        / times;
  }

  private static LatencyBlocks of(Stream<Times> blocks) {
    LatencyBlocks all = new LatencyBlocks();
    blocks.forEachOrdered(block -> all.blocks.put(all.blocks.size(), block));
    return all;
  }

  /** The blocks, with all that was added. */
  private Collection<Times> blocks() {
    close();
    return blocks.values();
  }

  private void close() {
    if (open.isEmpty()) {
      return;
    }
    blocks.merge(openInterval / length, open.take(), Times::plus);
    while (blocks.size() > MOST) {
      NavigableMap<Integer, Times> longer = new TreeMap<>();
      blocks.forEach((index, block) -> longer.merge(index / 2, block, Times::plus));
      blocks = longer;
      length *= 2;
    }
  }
}
