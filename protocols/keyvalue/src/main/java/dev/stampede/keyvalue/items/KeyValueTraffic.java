package dev.stampede.keyvalue.items;

import dev.stampede.plan.Arrival;
import dev.stampede.plan.Replay;
import dev.stampede.plan.TraceFile;
import dev.stampede.plan.Traffic;
import dev.stampede.stats.Tally;
import dev.stampede.trace.TraceOperation;
import dev.stampede.units.Endpoint;
import dev.stampede.units.Ratio;
import dev.stampede.units.Speed;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The plan section of a key-value protocol. Most of what it says follows from its settings. */
public interface KeyValueTraffic extends Traffic {
  KeyValueSettings settings();

  /** Commands of the user's own, which take their shares before the mix. */
  default List<CustomCommand> customCommands() {
    return List.of();
  }

  /** Whether a get asks for the lease itself. Otherwise {@link Command#LEASE} follows a miss. */
  default boolean leasesInGets() {
    return false;
  }

  /** What of a trace's lines the protocol can carry. */
  LineLimits lineLimits();

  @Override
  default @Nullable Replay replay() {
    TraceFile trace = settings().profile().trace();
    return trace == null ? null : new Replay(trace, settings().speed(), true);
  }

  @Override
  default Arrival defaultArrival() {
    return settings().profile().preset() == Profile.Preset.ETC ? Arrival.ETC : Arrival.POISSON;
  }

  @Override
  default long preloadRequests(int client, int population) {
    Replication replication = settings().replication();
    int copies = replication != null && replication.fanOut() ? replication.writers() : 1;
    return settings().preloadObjects(client, population) * copies;
  }

  @Override
  default boolean weighsRequests() {
    return settings().weighsRequests();
  }

  @Override
  default boolean hasMultiGets() {
    return settings().multiGet().most() > 1 && share(Command.GET) > 0;
  }

  @Override
  default boolean replicated() {
    return settings().replication() != null || settings().ejects() || settings().acceptDown();
  }

  @Override
  default List<String> notes(Tally measured) {
    return KeyValueNotes.about(settings(), measured);
  }

  @Override
  default List<String> operations() {
    return Stream.concat(
            Stream.of(Command.values()).filter(this::maySend).map(Command::label),
            customCommands().stream().map(CustomCommand::label))
        .distinct()
        .toList();
  }

  // Any mix may have to set: to preload, after a miss, or to have something to read.
  private boolean maySend(Command command) {
    if (settings().replays()) {
      return Stream.of(TraceOperation.values()).map(Command::of).anyMatch(command::equals);
    }
    FillPolicy fills = settings().fills();
    return share(command) > 0
        || switch (command) {
          case SET -> true;
          case GET -> fills.leases() != null;
          case ADD -> share(Command.INCR) + share(Command.DECR) > 0 || fills.store() == command;
          case LEASE, RELEASE -> fills.leases() != null && !leasesInGets();
          default -> false;
        };
  }

  private double share(Command command) {
    return settings().profile().mix().shareBeside(customCommands(), command);
  }

  /**
   * The words of {@link #describe()}, given how the protocol is spoken, as in {@code text, TLS}.
   */
  default String describe(String protocol, List<Endpoint> servers, String spoken) {
    KeyValueSettings settings = settings();
    TraceFile trace = settings.profile().trace();
    Speed speed = settings.speed();
    String mix =
        Stream.concat(
                Stream.of(Command.values())
                    .filter(command -> share(command) > 0)
                    .map(command -> percent(share(command)) + " " + command.label()),
                customCommands().stream().map(each -> percent(each.share()) + " " + each.label()))
            .collect(Collectors.joining(", "));
    return protocol
        + " "
        + servers.stream().limit(3).map(Endpoint::toString).collect(Collectors.joining(","))
        + (servers.size() > 3 ? " and " + (servers.size() - 3) + " more" : "")
        + " ("
        + spoken
        + "), "
        + (trace == null
            ? mix
            : "trace " + trace.shortName() + (speed == null ? "" : " at " + speed))
        + (settings.multiGet().most() > 1 ? ", " + settings.multiGet() + " keys a get" : "")
        + (settings.pipeline() > 1 ? ", pipeline " + settings.pipeline() : "");
  }

  private static Ratio percent(double share) {
    return new Ratio(Math.round(share * 1e6) / 1e6);
  }
}
