package dev.stampede.schedule;

import dev.stampede.input.InputException;

/**
 * What a node brings to a run.
 *
 * @param threads its event loops, unless a plan says how many
 */
public record Capacity(int threads) {
  public Capacity {
    InputException.checkRange("threads", threads, 1, 1_024);
  }
}
