package dev.stampede.http.client;

import dev.stampede.http.checks.CheckCounts;
import dev.stampede.http.plan.HttpSettings;
import dev.stampede.http.plan.Url;
import dev.stampede.stats.Counter;
import dev.stampede.stats.Counters;
import dev.stampede.stats.Meter;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the {@link PipelineClient}s of one shard share. Only the shard's thread may touch it. */
final class PipelineContext {
  final HttpSettings settings;
  final @Nullable Supplier<ObjectExchange> objects;
  final ByteBuffer scratch;
  final ObjectSizes sizes = new ObjectSizes();
  final CheckCounts checks;
  final Counter retries;
  private final ReplyCounts[] counts;

  PipelineContext(
      HttpSettings settings,
      List<RequestSeries> series,
      List<Url> servers,
      @Nullable Supplier<ObjectExchange> objects,
      Meter meter) {
    this.settings = settings;
    this.objects = objects;
    this.scratch = ByteBuffer.allocate(objects == null ? 0 : ObjectExchange.LONGEST);
    this.checks = new CheckCounts(meter);
    this.retries = meter.counter(Counters.RETRIES);
    List<HitCounts> lookups = servers.stream().map(server -> new HitCounts(meter)).toList();
    List<StatusCounts> statuses =
        servers.stream().map(url -> new StatusCounts(meter, url.endpoint().toString())).toList();
    this.counts = new ReplyCounts[series.size()];
    for (int i = 0; i < counts.length; i++) {
      int server = servers.indexOf(series.get(i).server());
      counts[i] =
          new ReplyCounts(meter, series.get(i), server, statuses.get(server), lookups.get(server));
    }
  }

  ReplyCounts counts(PreparedRequest request) {
    return counts[request.series()];
  }
}
