package dev.stampede.keyvalue.client;

import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.KeyValueSettings;
import dev.stampede.keyvalue.items.PostponedCommands;
import dev.stampede.keyvalue.items.WindowGroup;
import dev.stampede.shard.ClientSlot;
import java.util.ArrayList;
import java.util.List;

/**
 * One shard's clients that use the same servers, and keep to the mix together. With empty windows a
 * closed loop would start with a store from every client, so they wait for the first store's reply
 * and then read its object. For one thread.
 */
final class ClientGroup {
  /** A slow or silent server gets the whole load after this long. */
  private static final long CLOSED_LOOP_WAIT_NANOS = 200_000_000;

  /** With a rate the wait is send lag, so it is kept short. */
  private static final long OPEN_LOOP_WAIT_NANOS = 20_000_000;

  final WindowGroup windows = new WindowGroup();
  final PostponedCommands postponed = new PostponedCommands();

  private final List<ClientSlot> slots = new ArrayList<>();
  private final boolean sendsCopies;
  private boolean awaitsFirstSend;
  private boolean paused;
  private long pausedUntil;

  ClientGroup(KeyValueSettings settings) {
    sendsCopies = settings.replication() != null;
    awaitsFirstSend =
        settings.window() != null
            && !settings.preloads()
            && settings.profile().mix().share(Command.GET) > 0;
  }

  void add(ClientSlot slot) {
    slots.add(slot);
  }

  /** A client is about to send a request. The group's first is always a store. */
  void sending(ClientSlot sender) {
    if (awaitsFirstSend) {
      awaitsFirstSend = false;
      paused = true;
      long wait =
          sender.shard().workload().rate() == null ? CLOSED_LOOP_WAIT_NANOS : OPEN_LOOP_WAIT_NANOS;
      pausedUntil = sender.shard().now() + wait;
      for (ClientSlot slot : slots) {
        if (slot != sender || !sendsCopies) {
          slot.pause(wait);
        }
      }
    }
  }

  /** A client's store has ended, well or badly. */
  void settled(ClientSlot sender) {
    if (paused) {
      paused = false;
      if (sender.shard().now() < pausedUntil) {
        slots.forEach(slot -> slot.pause(0));
      }
    }
  }
}
