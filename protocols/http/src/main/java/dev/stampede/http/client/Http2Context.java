package dev.stampede.http.client;

import dev.stampede.shard.WorkloadShard;
import dev.stampede.transport.Alarm;
import dev.stampede.transport.ByteStream;
import dev.stampede.transport.Connection;
import dev.stampede.transport.Destination;
import java.time.Duration;
import java.util.List;

/** What an {@link Http2Connection} asks of its shard, so that it can be tested with none. */
interface Http2Context {
  /** HTTP/2's name in ALPN. */
  String PROTOCOL = "h2";

  /** Makes a closed socket to the target. */
  ByteStream socket(Connection.Listener listener);

  /** Whether sockets use TLS. */
  boolean secure();

  /** The workload's timeout. */
  Duration timeout();

  /** Runs a task once in a later turn, and gives the means to call it off. */
  Runnable after(Duration delay, Runnable task);

  /** Adds one to a counter of the target. */
  void count(String counter);

  static Http2Context of(Destination target, WorkloadShard shard, int spread) {
    Destination destination = target.offering(List.of(PROTOCOL));
    String name = destination.endpoint().toString();
    return new Http2Context() {
      @Override
      public ByteStream socket(Connection.Listener listener) {
        return shard.connection(destination, spread, listener);
      }

      @Override
      public boolean secure() {
        return destination.isSecure();
      }

      @Override
      public Duration timeout() {
        return shard.workload().timeout();
      }

      @Override
      public Runnable after(Duration delay, Runnable task) {
        Alarm alarm = shard.loop().alarm(task);
        alarm.set(shard.loop().now() + delay.toNanos());
        return alarm::cancel;
      }

      @Override
      public void count(String counter) {
        shard.meter().series("", name).add(shard.phase(), shard.meter().counter(counter), 1);
      }
    };
  }
}
