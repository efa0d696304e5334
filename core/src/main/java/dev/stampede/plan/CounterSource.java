package dev.stampede.plan;

import static java.util.Objects.requireNonNull;

import dev.stampede.document.Default;
import dev.stampede.document.Inline;
import dev.stampede.input.InputException;
import dev.stampede.units.Endpoint;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Where a target's own counters are read, before the run, as each phase ends, and in between for
 * the charts.
 *
 * @param addresses the fields of each protocol, of which one has an address
 * @param only keeps the counters whose names start with one of these; all when empty
 * @param every how often it is sampled for the charts: zero for never, or null to let the run
 *     choose
 */
public record CounterSource(
    @Default("target") String name,
    @Inline List<CounterAddress> addresses,
    List<String> only,
    @Nullable Tls tls,
    @Nullable Duration every) {
  public static final int MOST = 64;

  public CounterSource {
    addresses = List.copyOf(addresses);
    only = List.copyOf(only);
    Plan.checkName(name);
    InputException.check(
        every == null || (every.toNanosPart() == 0 && every.toSeconds() <= 3_600),
        "every",
        "every takes whole seconds up to 1h, or 0 for no samples.");
    List<CounterAddress> given = given(addresses);
    InputException.check(
        given.size() == 1,
        given.isEmpty() ? "name" : given.get(0).key(),
        "target counters need exactly one of: "
            + addresses.stream().map(CounterAddress::key).collect(Collectors.joining(", "))
            + ".");
    InputException.check(
        tls == null || given.get(0).takesTls(),
        "tls",
        "tls needs an address that uses it, such as an https url.");
  }

  public CounterAddress address() {
    return given(addresses).get(0);
  }

  public Endpoint endpoint() {
    return requireNonNull(address().endpoint());
  }

  public boolean keeps(String counter) {
    return only.isEmpty() || only.stream().anyMatch(counter::startsWith);
  }

  /** Where it is, for people. */
  public String describe() {
    return address().describe();
  }

  private static List<CounterAddress> given(List<CounterAddress> addresses) {
    return addresses.stream().filter(CounterAddress::given).toList();
  }
}
