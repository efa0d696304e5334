package dev.stampede.keyvalue.client;

import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.Item;
import java.util.ArrayDeque;

/** One client's {@link FollowUp}s that are ready to be sent. */
final class FollowUps {
  // Both go before new work, so they hold no more than the keys in flight and those delayed.
  private final ArrayDeque<FollowUp> inRate = new ArrayDeque<>(0);
  private final ArrayDeque<FollowUp> extras = new ArrayDeque<>(0);
  private final ArrayDeque<FollowUp> spare = new ArrayDeque<>(0);

  /** One that is in no queue yet. */
  FollowUp create(Command command, Item item) {
    FollowUp followUp = spare.isEmpty() ? new FollowUp() : spare.remove();
    followUp.command = command;
    followUp.item.copy(item);
    followUp.purpose = FollowUp.Purpose.OTHER;
    followUp.server = Router.NONE;
    followUp.spoilt = false;
    followUp.releasesLease = false;
    return followUp;
  }

  /** Those that take the place of the rate's arrivals, or else those sent on top of it. */
  ArrayDeque<FollowUp> queue(boolean extra) {
    return extra ? extras : inRate;
  }

  void recycle(FollowUp followUp) {
    spare.add(followUp);
  }
}
