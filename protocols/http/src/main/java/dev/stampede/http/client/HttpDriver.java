package dev.stampede.http.client;

import static java.util.Objects.requireNonNullElse;

import akka.actor.typed.Behavior;
import dev.stampede.driver.ClientActor;
import dev.stampede.driver.Driver;
import dev.stampede.http.plan.HttpSettings;
import dev.stampede.http.plan.HttpTraffic;
import dev.stampede.http.plan.RequestOrder;
import dev.stampede.http.plan.ResolvedRequest;
import dev.stampede.http.plan.Url;
import dev.stampede.http.wire.RequestBytes;
import dev.stampede.plan.Tls;
import dev.stampede.schedule.ClientPartition;
import dev.stampede.shard.Client;
import dev.stampede.shard.ClientSlot;
import dev.stampede.shard.WorkloadShard;
import dev.stampede.transport.Destination;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Drives Robots that each send a source's requests, on one connection to each of its servers. */
public final class HttpDriver implements Driver {
  private final HttpSettings settings;
  private final List<RequestSeries> series;
  private final List<Url> servers;
  private final List<Destination> destinations = new ArrayList<>();
  private final RequestSource source;
  private final @Nullable Function<WorkloadShard, Supplier<ObjectExchange>> objects;

  HttpDriver(
      HttpSettings settings,
      List<RequestSeries> series,
      RequestSource source,
      @Nullable Function<WorkloadShard, Supplier<ObjectExchange>> objects,
      Setting setting)
      throws UnknownHostException {
    this.settings = settings;
    this.series = series;
    this.servers = series.stream().map(RequestSeries::server).distinct().toList();
    this.source = source;
    this.objects = objects;
    for (Url server : servers) {
      Tls tls = server.secure() ? requireNonNullElse(settings.tls(), Tls.DEFAULT) : null;
      destinations.add(Destination.resolve(server.endpoint(), tls, setting.resolver()));
    }
  }

  /** The driver of an {@code http} workload. */
  public static HttpDriver of(HttpTraffic traffic, Setting setting) throws UnknownHostException {
    RequestPreparer preparer = new RequestPreparer(traffic.settings(), partition(setting));
    List<ResolvedRequest> requests = traffic.resolved();
    List<PreparedRequest> prepared = requests.stream().map(preparer::prepare).toList();
    RequestSource source =
        traffic.order() == RequestOrder.WEIGHTED
            ? RequestSource.weighted(
                prepared, requests.stream().mapToDouble(ResolvedRequest::weight).toArray())
            : RequestSource.inOrder(prepared, partition(setting));
    return new HttpDriver(traffic.settings(), preparer.series(), source, null, setting);
  }

  /** A driver that sends a URL's server the GETs that another module chooses and verifies. */
  public static HttpDriver ofObjects(
      Url url,
      HttpSettings settings,
      Setting setting,
      Function<WorkloadShard, Supplier<ObjectExchange>> objects)
      throws UnknownHostException {
    RequestPreparer preparer = new RequestPreparer(settings, partition(setting));
    ResolvedRequest get = ResolvedRequest.of("GET", url, settings);
    String start = RequestBytes.start(get);
    PreparedRequest afterTarget = preparer.prepare(get, start.substring(start.indexOf(" HTTP/")));
    return new HttpDriver(
        settings, preparer.series(), (request, random) -> afterTarget, objects, setting);
  }

  /** A node with no clients of its own sends only if it takes over a lost node's. */
  static ClientPartition partition(Setting setting) {
    return setting.partition().size() > 0 ? setting.partition() : ClientPartition.all(1);
  }

  @Override
  public int socketsPerClient() {
    return servers.size() * settings.version().sockets();
  }

  @Override
  public Function<ClientSlot, Client> clients(WorkloadShard shard) {
    PipelineContext context =
        new PipelineContext(
            settings,
            series,
            servers,
            objects == null ? null : objects.apply(shard),
            shard.meter());
    return slot -> new PipelineClient(slot, context, destinations, source);
  }

  @Override
  public Behavior<ClientActor.Command> actor(ClientActor.Setup setup) {
    return Robot.create(setup);
  }
}
