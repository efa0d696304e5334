package dev.stampede.polygraph.pgl;

import dev.stampede.input.InputException;
import dev.stampede.polygraph.pgl.language.LocatedValue;
import dev.stampede.polygraph.pgl.language.Value;
import dev.stampede.units.Endpoint;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** What Robots and Servers have in common. */
final class Agents {
  private Agents() {}

  /** One agent for each address, grouped by the HTTP version that each is dealt. */
  static Map<String, List<Endpoint>> byVersion(Fields agent, List<Endpoint> addresses) {
    Map<String, Double> shares = agent.choices("http_versions", "1.0", "1.1");
    Map<String, List<Endpoint>> groups = new LinkedHashMap<>();
    double old = shares.getOrDefault("1.0", 0.0);
    for (int i = 0; i < addresses.size(); i++) {
      // Dealt in turn, so that any run of addresses, such as one host's, has the same mix.
      boolean speaksOld = Math.round((i + 1) * old) > Math.round(i * old);
      groups
          .computeIfAbsent(speaksOld ? "1.0" : "1.1", unused -> new ArrayList<>())
          .add(addresses.get(i));
    }
    return groups;
  }

  static LocatedValue addresses(Fields agent) {
    return agent.get("addresses", "hosts").orElseThrow(() -> agent.lacks("addresses"));
  }

  /** The addresses in a field, each of which must have a port. */
  static List<Endpoint> withPorts(LocatedValue given) {
    return endpoints(given, address -> address.port() > 0, " needs a port.");
  }

  static List<Endpoint> withoutPorts(LocatedValue given) {
    return endpoints(
        given, address -> address.port() == 0, " is a robot's address, and cannot have a port.");
  }

  /** Fills in socket settings, under a prefix. */
  static void socket(Fields agent, Section section, String prefix) {
    agent.within(
        "socket",
        socket ->
            section
                .copy(prefix + "nagle", socket.get("nagle"))
                .copy(prefix + "linger", socket.limit("linger_tout")));
  }

  private static List<Endpoint> endpoints(
      LocatedValue given, Predicate<Endpoint> valid, String otherwise) {
    if (given.array().weighted()) {
      throw new InputException("addresses take no weights. Repeat one with **.").at(given.place());
    }
    List<Endpoint> addresses = new ArrayList<>();
    for (Value item : given.array().items()) {
      Endpoint address = ((Value.Address) item).endpoint();
      if (!valid.test(address)) {
        throw new InputException("'" + item + "'" + otherwise).at(given.place());
      }
      addresses.add(address);
    }
    return addresses;
  }
}
