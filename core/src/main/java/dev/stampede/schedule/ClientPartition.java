package dev.stampede.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some of a workload's clients. They are dealt out like cards, round after round, which keeps each
 * node's and loop's part in proportion at any population, since the active clients are always the
 * lowest-numbered. A node has some turns in each round, and these are every {@code step}-th of its
 * clients after the first {@code skip}.
 *
 * @param turns places in a round, rising
 * @param population all the workload's clients, over the whole cluster
 */
public record ClientPartition(List<Integer> turns, int round, int skip, int step, int population) {
  public ClientPartition {
    turns = List.copyOf(turns);
  }

  /** All the clients of a workload. */
  public static ClientPartition all(int population) {
    return new ClientPartition(List.of(0), 1, 0, 1, population);
  }

  /**
   * One node's part, in proportion to its weight, which may be 0. The k-th turn of a node of weight
   * w falls (k + 1/2) / w through the round, and a tie goes to the earlier node.
   */
  public static ClientPartition dealt(int population, int node, int[] weights) {
    List<Integer> turns = new ArrayList<>();
    for (int k = 0; k < weights[node]; k++) {
      int earlier = 0;
      for (int other = 0; other < weights.length; other++) {
        int bound = (2 * k + 1) * weights[other] - (other < node ? 0 : 1);
        earlier += (Math.max(0, bound) / weights[node] + 1) / 2;
      }
      turns.add(earlier);
    }
    return new ClientPartition(turns, Math.max(1, IntStream.of(weights).sum()), 0, 1, population);
  }

  /** One of several even parts. The first parts get the remainder, and some may be empty. */
  public ClientPartition part(int part, int parts) {
    return new ClientPartition(turns, round, skip + part * step, step * parts, population);
  }

  public int size() {
    return below(population);
  }

  /** The cluster-wide number of this part's n-th client. */
  public int client(int n) {
    int own = skip + n * step;
    return own / turns.size() * round + turns.get(own % turns.size());
  }

  public int first() {
    return client(0);
  }

  /** How far, from 0 to 1, its first client lies into the usual distance between two of them. */
  public double stagger() {
    return first() / Math.min((double) round * step / turns.size(), population) % 1;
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
    int client = (int) (turn % population);
    return below(client + 1) > below(client);
  }

  /** How many of the first turns fall to these clients. */
  public long turnsAmong(long count) {
    return count / population * size() + below((int) (count % population));
  }

  private int below(int bound) {
    int own = bound / round * turns.size();
    for (int i = 0; i < turns.size() && turns.get(i) < bound % round; i++) {
      own++;
    }
    return own <= skip ? 0 : (own - skip - 1) / step + 1;
  }
}
