package dev.stampede.schedule;

/**
 * Some of a workload's clients: every {@code stride}-th from {@code first}. Dealing them out like
 * cards keeps each node's and loop's part even at any population, since the active clients are
 * always the lowest-numbered.
 *
 * @param population all the workload's clients, over the whole cluster
 */
public record Members(int first, int stride, int population) {
  /** All the clients of a workload. */
  public static Members all(int population) {
    return new Members(0, 1, population);
  }

  /** One of several even parts. The first parts get the remainder, and some may be empty. */
  public Members part(int part, int parts) {
    return new Members(first + part * stride, stride * parts, population);
  }

  public int size() {
    return below(population);
  }

  /** The cluster-wide number of this part's n-th client. */
  public int client(int n) {
    return first + n * stride;
  }

  /**
   * How many of these are active at a population factor. Any factor above zero keeps one client in
   * the cluster going.
   */
  public int active(double factor) {
    return factor <= 0 ? 0 : below(Math.max(1, (int) Math.round(factor * population)));
  }

  /** The share of the workload's rate that these clients send at a population factor. */
  public double share(double factor) {
    return active(factor) / (double) population;
  }

  /** Whether this turn falls to one of these clients, when all take turns in order from 0. */
  public boolean takes(long turn) {
    return turn % population % stride == first;
  }

  /** How many of the first turns fall to these clients. */
  public long turnsAmong(long turns) {
    return turns / population * size() + below((int) (turns % population));
  }

  private int below(int bound) {
    return bound <= first ? 0 : (bound - first - 1) / stride + 1;
  }
}
