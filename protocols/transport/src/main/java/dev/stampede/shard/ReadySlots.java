package dev.stampede.shard;

import java.util.SplittableRandom;

/** The slots that could send now, with constant-time entry, exit and choice. */
final class ReadySlots {
  private final ClientSlot[] slots;
  private final SplittableRandom random;
  private int size;

  ReadySlots(int capacity, SplittableRandom random) {
    this.slots = new ClientSlot[capacity];
    this.random = random;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /**
   * Any of them, with equal chance: that splits a Poisson stream into a Poisson stream for each
   * client.
   */
  ClientSlot any() {
    return slots[size == 1 ? 0 : random.nextInt(size)];
  }

  void set(ClientSlot slot, boolean ready) {
    if (ready && slot.readyIndex == ClientSlot.NOT_READY) {
      slot.readyIndex = size;
      slots[size++] = slot;
    } else if (!ready && slot.readyIndex != ClientSlot.NOT_READY) {
      ClientSlot last = slots[--size];
      last.readyIndex = slot.readyIndex;
      slots[last.readyIndex] = last;
      slot.readyIndex = ClientSlot.NOT_READY;
    }
  }
}
