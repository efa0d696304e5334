package dev.stampede.polygraph.plan;

import static java.util.Objects.requireNonNull;

import dev.stampede.http.plan.Url;
import dev.stampede.polygraph.world.ContentType;
import dev.stampede.polygraph.world.Site;
import dev.stampede.polygraph.world.WebObject;
import dev.stampede.random.Seeds;
import dev.stampede.units.Endpoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The hosts that URLs name, and which of them each object lives on. Any thread may use it. */
public final class Hosts {
  private final List<Endpoint> all;
  private final int origins;
  private final List<Url> trace;
  private final int[] traceHosts;
  private final double foreignShare;

  /** For each content type, the running total of the origins' weights. Empty with no sites. */
  private final List<double[]> upTo = new ArrayList<>();

  public Hosts(PolygraphTraffic traffic) {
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
  public List<Endpoint> all() {
    return all;
  }

  /** The place in {@link #all} of the host of an object that is asked for directly. */
  public int hostOf(WebObject object) {
    long id = object.id();
    if (foreign(id)) {
      return traceHosts[line(id)];
    } else if (upTo.isEmpty()) {
      return origins == 1 ? 0 : Math.floorMod(Seeds.mix(id, 0), origins);
    }
    double[] totals = upTo.get(object.type());
    int found = Arrays.binarySearch(totals, fraction(id, 0) * totals[origins - 1]);
    return Math.min(origins - 1, Math.abs(found + 1));
  }

  /** An object's path, if it is one of those from the trace. */
  public @Nullable String foreignPath(WebObject object) {
    return foreign(object.id()) ? trace.get(line(object.id())).target() : null;
  }

  private boolean foreign(long id) {
    return foreignShare > 0 && fraction(id, 1) < foreignShare;
  }

  private int line(long id) {
    return Math.floorMod(id - 1, trace.size());
  }

  private static double fraction(long id, int purpose) {
    return (Seeds.mix(id, purpose) >>> 11) * 0x1p-53;
  }
}
