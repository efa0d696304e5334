package dev.stampede.node.polygraph;

import static java.util.Objects.requireNonNull;

import dev.stampede.plan.ForeignTrace;
import dev.stampede.plan.PolygraphTraffic;
import dev.stampede.plan.Url;
import dev.stampede.random.Seeds;
import dev.stampede.units.Endpoint;
import dev.stampede.world.ContentType;
import dev.stampede.world.Site;
import dev.stampede.world.WebObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The hosts that URLs name, and which of them each object lives on. Any thread may use it. */
final class Hosts {
  private final List<Endpoint> all;
  private final int origins;
  private final List<Url> trace;
  private final int[] traceHosts;
  private final double foreignShare;

  /** For each content type, the running total of the origins' weights. Empty with no sites. */
  private final List<double[]> upTo = new ArrayList<>();

  Hosts(PolygraphTraffic traffic) {
    ForeignTrace foreign = traffic.foreign();
    this.all = new ArrayList<>(traffic.origins());
    this.origins = all.size();
    this.trace = foreign == null ? List.of() : ForeignTrace.read(foreign.urls(), "urls").urls();
    this.foreignShare = foreign == null ? 0 : foreign.share().value();
    Map<Endpoint, Integer> numbers = new HashMap<>();
    this.traceHosts = new int[trace.size()];
    for (int i = 0; i < traceHosts.length; i++) {
      Endpoint host = trace.get(i).endpoint();
      if (numbers.putIfAbsent(host, all.size()) == null) {
        all.add(host);
      }
      traceHosts[i] = requireNonNull(numbers.get(host));
    }
    if (!traffic.sites().isEmpty()) {
      for (ContentType type : traffic.model().contents()) {
        double[] weights = Site.weights(type.name(), traffic.origins(), traffic.sites());
        Arrays.parallelPrefix(weights, Double::sum);
        upTo.add(weights);
      }
    }
  }

  /** The origins, and then the hosts of the trace. */
  List<Endpoint> all() {
    return all;
  }

  /** Gives a direct request its host and, if its object is from the trace, its path. */
  void address(WebObject object, Exchange exchange) {
    long id = object.id();
    exchange.foreign = foreignShare > 0 && fraction(id, 1) < foreignShare;
    if (exchange.foreign) {
      int line = Math.floorMod(id - 1, trace.size());
      exchange.origin = traceHosts[line];
      exchange.listedPath = trace.get(line).target();
    } else if (upTo.isEmpty()) {
      exchange.origin = Math.floorMod(Seeds.mix(id, 0), origins);
    } else {
      double[] totals = upTo.get(object.type());
      int found = Arrays.binarySearch(totals, fraction(id, 0) * totals[origins - 1]);
      exchange.origin = Math.min(origins - 1, Math.abs(found + 1));
    }
  }

  private static double fraction(long id, int purpose) {
    return (Seeds.mix(id, purpose) >>> 11) * 0x1p-53;
  }
}
