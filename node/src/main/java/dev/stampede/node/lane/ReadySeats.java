package dev.stampede.node.lane;

import java.util.SplittableRandom;

/** The seats that could send now, with constant-time entry, exit and choice. */
final class ReadySeats {
  private final Seat[] seats;
  private final SplittableRandom random;
  private int size;

  ReadySeats(int capacity, SplittableRandom random) {
    this.seats = new Seat[capacity];
    this.random = random;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /**
   * Any of them, with equal chance: that splits a Poisson stream into a Poisson stream for each
   * client.
   */
  Seat any() {
    return seats[size == 1 ? 0 : random.nextInt(size)];
  }

  void mark(Seat seat, boolean ready) {
    if (ready && seat.readyIndex == Seat.NOT_READY) {
      seat.readyIndex = size;
      seats[size++] = seat;
    } else if (!ready && seat.readyIndex != Seat.NOT_READY) {
      Seat last = seats[--size];
      last.readyIndex = seat.readyIndex;
      seats[last.readyIndex] = last;
      seat.readyIndex = Seat.NOT_READY;
    }
  }
}
