package dev.stampede.keyvalue.items;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.stampede.stats.Counters;
import dev.stampede.stats.Tally;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CommandScheduleTest {
  private static final Mix EVERY_COMMAND =
      PlainTraffic.of("mix: {get: 60%, set: 1%, add: 4%, delete: 5%, touch: 10%, incr: 20%}")
          .settings()
          .profile()
          .mix();

  // The original's 16 concurrencies make 63 sets each in 10,000 operations.
  @Test
  void oneClientMakesTheSetsThatOneOfMemaslapsDoes() {
    CommandSchedule schedule = new CommandSchedule(Mix.ofSets(0.1), List.of(), 1, 0);

    assertThat(IntStream.range(0, 625).filter(turn -> schedule.next() == Command.SET))
        .hasSize(63)
        .allMatch(turn -> turn % 10 == 0);
  }

  @Test
  void twoRequestsFromEachOfAThousandClientsHoldOneSetInAHundred() {
    assertThat(turns(Mix.ofSets(0.01), 1, 1_000, 2).get(Command.SET)).isBetween(19L, 21L);
  }

  @Property(seed = "16", tries = 100)
  void everyCommandHasItsShareOfAllClientsTurns(
      @ForAll @IntRange(min = 1, max = 3_000) int clients,
      @ForAll @IntRange(min = 1, max = 40) int turnsEach,
      @ForAll @IntRange(min = 1, max = 20) int keysPerGet) {
    Map<Command, Long> turns = turns(EVERY_COMMAND, keysPerGet, clients, turnsEach);

    double gets = EVERY_COMMAND.share(Command.GET);
    for (Command command : Command.values()) {
      double weight = EVERY_COMMAND.share(command) / (command == Command.GET ? keysPerGet : 1);
      double expected = weight / (1 - gets + gets / keysPerGet) * clients * turnsEach;
      // Independent draws would stray by the square root as often as not.
      assertThat((double) turns.getOrDefault(command, 0L))
          .isCloseTo(expected, within(3 + Math.sqrt(Math.min(expected, clients)) / 2));
    }
  }

  @Test
  void onlyForcedSetsThatWereNotMadeUpForGetANote() {
    Tally measured = new Tally().add(Counters.COMPLETED, 2_000).add(ItemCounters.FORCED_SETS, 850);
    Mix mix = Mix.ofSets(0.01);

    assertThat(CommandSchedule.noteOnForcedSets(mix, measured).orElseThrow())
        .contains("850 of 2,000 requests were forced sets");
    assertThat(CommandSchedule.noteOnForcedSets(mix, measured.add(ItemCounters.SKIPPED_SETS, 850)))
        .isEmpty();
  }

  private static Map<Command, Long> turns(Mix mix, int keysPerGet, int clients, int turnsEach) {
    Map<Command, Long> turns = new EnumMap<>(Command.class);
    for (int client = 0; client < clients; client++) {
      Stream.generate(new CommandSchedule(mix, List.of(), keysPerGet, client)::next)
          .limit(turnsEach)
          .forEach(command -> turns.merge(command, 1L, Long::sum));
    }
    return turns;
  }
}
