package dev.stampede.polygraph.pgl;

import dev.stampede.document.Tree;
import dev.stampede.input.InputException;
import dev.stampede.polygraph.pgl.language.LocatedValue;
import dev.stampede.polygraph.pgl.language.Notes;
import dev.stampede.units.Endpoint;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The Servers that a workload uses. */
final class Servers {
  /**
   * Servers that are alike but for their addresses.
   *
   * @param mix each content's share of their direct requests
   * @param behaviour a plan's {@code server} section
   */
  record Group(String kind, List<Endpoint> addresses, Map<String, Double> mix, Tree behaviour) {}

  private final Contents contents;
  private final List<Group> groups = new ArrayList<>();
  private final Map<Endpoint, Integer> groupAt = new HashMap<>();

  Servers(Notes notes) {
    this.contents = new Contents(notes);
  }

  List<Group> groups() {
    return groups;
  }

  void add(Fields server) {
    String kind = server.get("kind").map(LocatedValue::text).orElse("server");
    Map<String, Double> mix = contents.mix(server);
    Section behaviour =
        new Section(server.place())
            .copy("think_time", server.get("xact_think"))
            .set("connection_uses", 1)
            .copy("connection_uses", server.get("pconn_use_lmt"))
            .copy("idle_connection_timeout", server.limit("idle_pconn_tout"))
            .copy("accept_limit", server.limit("accept_lmt"))
            .copy("aborts", server.get("abort_prob"));
    Agents.socket(server, behaviour, "");
    server.choices("rep_types", "Basic");
    server.choices("protocol", "HTTP");
    LocatedValue addresses = Agents.addresses(server);
    Agents.byVersion(server, Agents.withPorts(addresses).stream().distinct().toList())
        .forEach(
            (version, some) -> {
              some.forEach(address -> claim(address, addresses.place()));
              groups.add(new Group(kind, some, mix, behaviour.set("http_version", version).tree()));
            });
    server.finish();
  }

  /** Fills in what a {@code polygraph} section says about these origins. */
  void describe(List<Endpoint> origins, String place, Section traffic) {
    Map<Integer, Set<Endpoint>> visited = new TreeMap<>();
    Map<String, Double> mean = new HashMap<>();
    for (Endpoint origin : origins) {
      Integer group = groupAt.get(origin);
      if (group == null) {
        throw new InputException(
                "no Server in use has the address "
                    + origin
                    + ". A proxy's address goes in http_proxies.")
            .at(place);
      }
      visited.computeIfAbsent(group, unused -> new LinkedHashSet<>()).add(origin);
      groups
          .get(group)
          .mix
          .forEach((name, share) -> mean.merge(name, share / origins.size(), Double::sum));
    }
    traffic.set("origins", origins, place).set("contents", contents.weighted(mean));
    if (visited.size() == 1) {
      traffic.set("server", groups.get(visited.keySet().iterator().next()).behaviour);
      return;
    }
    List<Map<String, Object>> sites = new ArrayList<>();
    visited.forEach(
        (index, addresses) -> {
          Group group = groups.get(index);
          sites.add(
              Map.of(
                  "origins",
                  List.copyOf(addresses),
                  "contents",
                  group.mix,
                  "server",
                  group.behaviour));
        });
    traffic.set("sites", sites, place);
  }

  private void claim(Endpoint address, String place) {
    if (LocalHosts.numeric(address).isEmpty()) {
      throw new InputException("a Server needs an IP address, not " + address.host() + ".")
          .at(place);
    } else if (groupAt.putIfAbsent(address, groups.size()) != null) {
      throw new InputException("another Server already has the address " + address + ".").at(place);
    }
  }
}
