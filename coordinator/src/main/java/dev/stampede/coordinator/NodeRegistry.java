package dev.stampede.coordinator;

import akka.actor.typed.ActorRef;
import dev.stampede.cluster.Heartbeat;
import dev.stampede.cluster.NodeOffer;
import dev.stampede.cluster.ToNode;
import dev.stampede.plan.Workload;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The nodes that have said hello lately. Every {@code now} is a reading of a monotonic clock. */
final class NodeRegistry {
  /** A node greets every second. One that is silent for this long is not given a run. */
  static final long FRESH_NANOS = 3_000_000_000L;

  private static final long FORGOTTEN_NANOS = Heartbeat.SILENCE.toNanos();

  /**
   * If a name's holder is still heard after this many greetings from a new node of that name, the
   * new node is no restart of it.
   */
  private static final int GREETINGS_FOR_A_NAME = 5;

  record Entry(ActorRef<ToNode> node, String name, NodeOffer offer, long heard) {
    boolean serves(Workload workload) {
      return offer.capacity().serves(workload);
    }
  }

  /** What a greeting leads to. */
  enum Admission {
    JOINED,
    KNOWN,
    /** Its name is taken, by a node that may be dead. */
    UNDECIDED,
    NAME_TAKEN,
    FULL
  }

  /** By length first, so that node-10 comes after node-9. */
  private final SortedMap<String, Entry> entries =
      new TreeMap<>(
          Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));

  Admission greet(Entry greeter) {
    Entry holder = entries.get(greeter.name);
    if (holder == null && entries.size() == RunOptions.MOST_NODES) {
      return Admission.FULL;
    } else if (holder != null
        && holder.offer.process() != greeter.offer.process()
        && greeter.heard - holder.heard < FRESH_NANOS) {
      return greeter.offer.unanswered() >= GREETINGS_FOR_A_NAME
          ? Admission.NAME_TAKEN
          : Admission.UNDECIDED;
    }
    entries.put(greeter.name, greeter);
    return holder != null && holder.node.equals(greeter.node) ? Admission.KNOWN : Admission.JOINED;
  }

  List<Entry> all() {
    return List.copyOf(entries.values());
  }

  /** Removes the entries that match, and returns them. */
  List<Entry> remove(Predicate<Entry> which) {
    List<Entry> removed = entries.values().stream().filter(which).toList();
    removed.forEach(entry -> entries.remove(entry.name));
    return removed;
  }

  List<Entry> removeSilent(long now) {
    return remove(entry -> now - entry.heard > FORGOTTEN_NANOS);
  }

  /** The nodes that answered a poll, once all have or the rest have had their time. */
  Optional<List<Entry>> present(long polledAt, long now) {
    List<Entry> answered =
        entries.values().stream()
            .filter(entry -> entry.heard - polledAt >= 0 && now - entry.heard < FRESH_NANOS)
            .toList();
    return answered.size() == entries.size() || now - polledAt >= FRESH_NANOS
        ? Optional.of(answered)
        : Optional.empty();
  }
}
