package dev.stampede.keyvalue.items;

import dev.stampede.stats.Counters;
import dev.stampede.stats.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What the reader of a key-value workload's result should know. */
final class KeyValueNotes {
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
    if (measured.count(ItemCounters.FILLS_DROPPED) > 0) {
      notes.add(
          String.format(
              Locale.ROOT,
              "%,d misses were not filled, because too many were already waiting. Shorten --fill-delay, lower the rate, or add threads or nodes.",
              measured.count(ItemCounters.FILLS_DROPPED)));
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
