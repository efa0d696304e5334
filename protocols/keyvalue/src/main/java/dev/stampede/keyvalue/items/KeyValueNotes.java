package dev.stampede.keyvalue.items;

import dev.stampede.stats.Counters;
import dev.stampede.stats.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** What the reader of a key-value workload's result should know. */
final class KeyValueNotes {
  /** The counters that need a word when they are above zero. */
  private static final List<Map.Entry<String, String>> EXPLAINED =
      List.of(
          Map.entry(
              ItemCounters.FILLS_DROPPED,
              "these misses were not filled, because too many were already waiting. Shorten --fill-delay, lower the rate, or add threads or nodes."),
          Map.entry(
              ItemCounters.KEYS_REWRITTEN,
              "the protocol cannot carry these requests' keys, for a blank, a control byte or their length. Each key was sent in a form that it can, and that no other key has."),
          Map.entry(
              ItemCounters.VALUES_CUT,
              "these values were logged at 16MB or more, and were sent at just under 16MB."),
          Map.entry(
              ItemCounters.TTLS_CUT,
              "these lifetimes were longer than the protocol can say, and were sent at its limit, which for memcached is 30 days."),
          Map.entry(
              ItemCounters.CAS_WITHOUT_TOKEN,
              "no gets had found the key of each such cas. It was sent with a token that matches nothing, and so stored nothing."),
          Map.entry(
              ItemCounters.NOT_NUMERIC,
              "these increments and decrements found a value that is no number, and changed nothing. They count as completed."),
          Map.entry(
              ItemCounters.TOO_LARGE,
              "the server refused these values for their size, and each is an error. memcached takes up to 1MB, unless it is started with a larger -I."),
          Map.entry(
              ItemCounters.UNFILLED_MISSES,
              "these reads were logged with size 0, as misses are, so there was no value to fill their keys with."));

  private KeyValueNotes() {}

  static List<String> about(KeyValueSettings settings, Tally measured) {
    List<String> notes = new ArrayList<>();
    CommandSchedule.noteOnForcedSets(settings.profile().mix(), measured).ifPresent(notes::add);
    if (!settings.keyspaces().isEmpty()
        && measured.count(Counters.HITS) + measured.count(Counters.MISSES) > 0) {
      notes.add(
          settings.keyspaces().stream()
              .map(each -> hitRatio(each.name(), measured))
              .collect(Collectors.joining(", ", "Hit ratio by keyspace: ", ".")));
    }
    if (measured.count(ItemCounters.DUPLICATE_FILLS_WITHIN_NODES) > 0) {
      notes.add(
          "Duplicate fills from different nodes are not known, since a node sees only its own clients' fills. With --fill-command add, the servers tell every one.");
    }
    for (Map.Entry<String, String> each : EXPLAINED) {
      long count = measured.count(each.getKey());
      if (count > 0) {
        notes.add(
            String.format(Locale.ROOT, "%s is %,d: %s", each.getKey(), count, each.getValue()));
      }
    }
    return notes;
  }

  private static String hitRatio(String keyspace, Tally measured) {
    long hits = measured.count(ItemCounters.ofKeyspace(keyspace, Counters.HITS));
    long reads = hits + measured.count(ItemCounters.ofKeyspace(keyspace, Counters.MISSES));
    return reads == 0
        ? keyspace + " not read"
        : String.format(Locale.ROOT, "%s %.1f%% of %,d", keyspace, 100.0 * hits / reads, reads);
  }
}
