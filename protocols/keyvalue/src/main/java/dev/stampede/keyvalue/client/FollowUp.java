package dev.stampede.keyvalue.client;

import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.Item;
import org.jspecify.annotations.Nullable;

/** A request that an earlier reply calls for. Reused. */
final class FollowUp {
  /** Whether a store is there to fill a key that missed. */
  enum Purpose {
    OTHER,
    FILL,
    /** A fill of a key that another client was filling already. */
    DUPLICATE_FILL
  }

  final Item item = new Item();
  Command command = Command.SET;
  Purpose purpose = Purpose.OTHER;

  /** The server of a change's next copy, or none for a request that has yet to be routed. */
  int server;

  boolean spoilt;

  /** Whether it is a fill whose lease has to be given back afterwards. */
  boolean releasesLease;

  /** For a lease, when the get that missed was sent. */
  long getSent;

  /** While it is delayed: until when, and who then takes it. */
  long due;

  @Nullable MissHandler owner;
}
