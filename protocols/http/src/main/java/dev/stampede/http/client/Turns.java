package dev.stampede.http.client;

import dev.stampede.schedule.ClientPartition;
import java.util.concurrent.atomic.AtomicLong;

/**
 * One node's part of the numbers from 0 up, which are dealt to all of a workload's clients in turn.
 * No two nodes get the same number. Any thread may use it.
 */
final class Turns {
  private final ClientPartition partition;
  private final int clients;
  private final AtomicLong taken = new AtomicLong();

  Turns(ClientPartition partition) {
    this.partition = partition;
    this.clients = partition.size();
  }

  long next() {
    long own = taken.getAndIncrement();
    return own / clients * partition.population() + partition.client((int) (own % clients));
  }
}
