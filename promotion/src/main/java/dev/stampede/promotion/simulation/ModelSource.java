package dev.stampede.promotion.simulation;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.stampede.input.InputException;
import dev.stampede.polygraph.plan.Hosts;
import dev.stampede.polygraph.plan.PolygraphTraffic;
import dev.stampede.polygraph.world.ObjectChoice;
import dev.stampede.polygraph.world.ObjectPaths;
import dev.stampede.polygraph.world.ObjectStream;
import dev.stampede.polygraph.world.ObjectTraits;
import dev.stampede.polygraph.world.RequestKind;
import dev.stampede.polygraph.world.TrafficModel;
import dev.stampede.polygraph.world.UrlList;
import dev.stampede.polygraph.world.WebObject;
import dev.stampede.polygraph.world.World;
import dev.stampede.random.KeyedRandom;
import dev.stampede.random.Seeds;
import dev.stampede.trace.RequestUrl;
import dev.stampede.units.Endpoint;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.SplittableRandom;

/** The requests that Polygraph's robots would make, as one stream without end. */
public final class ModelSource implements SimulatedRequests {
  private static final int MOST_UNMAPPED_IN_A_ROW = 1_000_000;

  private record Embedded(WebObject object, Endpoint origin, boolean head, int depth) {}

  private final PolygraphTraffic traffic;
  private final Routing routing;
  private final long freezeAfter;
  private final SplittableRandom random;
  private final ObjectTraits catalog;
  private final Hosts hosts;
  private final ObjectStream stream;
  private final ObjectPaths paths;
  private final byte[] worldPath;
  private final List<String> listedPaths;
  private final ObjectChoice visit = new ObjectChoice();
  private final KeyedRandom keyed = new KeyedRandom();
  private final ByteBuffer path = ByteBuffer.allocate(ObjectPaths.LONGEST);
  private final Queue<Embedded> embedded = new ArrayDeque<>();
  private long requests;

  /** The working set stops growing after the given number of direct requests. */
  public ModelSource(PolygraphTraffic traffic, Routing routing, long seed, long freezeAfter) {
    if (traffic.foreign() != null) {
      throw new InputException(
          "only a run could tell the sizes of a workload's foreign URLs. Simulate their log with --trace.");
    }
    TrafficModel model = traffic.model();
    World world = model.world();
    this.traffic = traffic;
    this.routing = routing;
    this.freezeAfter = freezeAfter;
    this.random = new SplittableRandom(Seeds.mix(seed, "robots"));
    this.catalog = new ObjectTraits(model.contents(), traffic.server().seed());
    this.hosts = new Hosts(traffic);
    this.stream = new ObjectStream(model, catalog, 0, 1);
    this.paths = new ObjectPaths(model.contents());
    this.worldPath =
        ObjectPaths.world(world.type(), Objects.requireNonNullElse(world.id(), "simulated"));
    this.listedPaths = world.urls() == null ? List.of() : UrlList.read(world.urls(), "urls");
  }

  @Override
  public boolean addNext(Batch batch) {
    for (int tries = 0; tries < MOST_UNMAPPED_IN_A_ROW; tries++) {
      Embedded next = embedded.poll();
      if (next == null
          ? addDirect(batch)
          : add(next.object(), next.origin(), next.head(), next.depth(), batch)) {
        return true;
      }
    }
    return false;
  }

  private boolean addDirect(Batch batch) {
    if (requests++ == freezeAfter) {
      stream.freezeWorkingSet();
    }
    RequestKind kind = traffic.requests().pick(random.nextDouble());
    if (kind.writes()) {
      stream.oneOff(visit);
    } else {
      stream.next(random, 1, kind.fills(), visit);
      stream.settle(visit);
    }
    WebObject object = visit.object();
    Endpoint origin = hosts.all().get(hosts.hostOf(object));
    return kind.writes()
        ? route(object, origin, RequestEffect.WRITE, batch)
        : add(object, origin, kind == RequestKind.HEAD, 0, batch);
  }

  private boolean add(WebObject object, Endpoint origin, boolean head, int depth, Batch batch) {
    int children =
        head || depth == ObjectTraits.DEEPEST_EMBEDDING ? 0 : catalog.embeddedCount(object);
    for (int position = 0;
        position < children && embedded.size() < ObjectTraits.MOST_EMBEDDED_WAITING;
        position++) {
      WebObject child = new WebObject();
      catalog.embedded(object, position, child);
      if (keyed.reset(child.id(), 0).nextDouble() < traffic.embedRecurrence().value()) {
        embedded.add(new Embedded(child, origin, false, depth + 1));
      }
    }
    return route(
        object,
        origin,
        head
            ? RequestEffect.PARTIAL
            : object.cachable() ? RequestEffect.CACHABLE : RequestEffect.UNCACHABLE,
        batch);
  }

  private boolean route(WebObject object, Endpoint origin, RequestEffect effect, Batch batch) {
    if (!routing.needsUrls()) {
      batch.add(object.id(), catalog.size(object), effect, 0);
      return true;
    }
    RequestUrl url =
        new RequestUrl(traffic.tls() != null, origin.hostInUrl(), origin.port(), pathOf(object));
    return routing.add(url, catalog.size(object), effect, batch);
  }

  private String pathOf(WebObject object) {
    if (object.id() > 0 && object.id() <= listedPaths.size()) {
      return listedPaths.get((int) object.id() - 1);
    }
    paths.write(object, worldPath, 0, worldPath.length, path.clear());
    return new String(path.array(), 0, path.position(), US_ASCII);
  }
}
