package dev.stampede.plan;

import dev.stampede.document.Field;
import dev.stampede.stats.Tally;
import dev.stampede.units.Endpoint;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a workload's clients send: a section of the plan that some {@link Protocol} brings. */
public interface Traffic {
  /** Every section that a workload can have, for the binder. */
  static List<Class<? extends Traffic>> variants() {
    return Protocols.<Class<? extends Traffic>>collect(Protocol::sections).stream()
        .sorted(Comparator.comparing(Field::nameOf))
        .toList();
  }

  /** The names under which its requests are counted, in lower case. Thresholds can name them. */
  List<String> operations();

  /** A few words for people, such as {@code GET http://127.0.0.1/}. It holds no secret. */
  String describe();

  /**
   * Whether its requests are a fixed list that is dealt to the clients in turn, so that a node that
   * took over part of another's request goal would send the wrong ones.
   */
  default boolean dealtInTurn() {
    return false;
  }

  /** How it sends the lines of a trace, or null if it has none. */
  default @Nullable Replay replay() {
    return null;
  }

  /** What a reader of the result should know, given all that its workload measured. */
  default List<String> notes(Tally measured) {
    return List.of();
  }

  /** Whether its servers stand in for each other, so that one may fall silent and the run pass. */
  default boolean replicated() {
    return false;
  }

  /**
   * Whether it counts {@link Counters#FILL_BYTES}, so that a phase's {@code fill} can be reached.
   */
  default boolean fills() {
    return false;
  }

  /** Whether it times multi-gets, so that a threshold can name {@code multi_get}. */
  default boolean hasMultiGets() {
    return false;
  }

  /** Whether its replies have a status, so that a threshold can name one. */
  default boolean hasStatuses() {
    return false;
  }

  /** The names that its requests have, as in {@link dev.stampede.stats.SeriesKey#labelled}. */
  default List<String> requestNames() {
    return List.of();
  }

  /** Its targets as its series name them, or none where they are learnt only during the run. */
  default List<String> targets() {
    return List.of();
  }

  /** The servers to which it opens connections, where the plan says. */
  default List<Endpoint> endpoints() {
    return targets().stream().map(Endpoint::parse).toList();
  }

  /** Whether its offered hit ratio is what a cache of unlimited size would have had. */
  default boolean offersBestHitRatio() {
    return false;
  }

  /** How a rate spaces the requests, unless the workload says. */
  default Arrival defaultArrival() {
    return Arrival.POISSON;
  }

  /** How many requests one of a population's clients sends in the preload phase. */
  default long preloadRequests(int client, int population) {
    return 0;
  }

  /**
   * Whether a request can count several times toward a rate and a goal, as a multi-get does for its
   * keys. What is left unsent is then counted in those units.
   */
  default boolean weighsRequests() {
    return false;
  }
}
