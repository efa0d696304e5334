package dev.stampede.driver;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import dev.stampede.feed.TraceLines;
import dev.stampede.plan.Plan;
import dev.stampede.plan.TraceFile;
import dev.stampede.plan.Workload;
import dev.stampede.schedule.ClientPartition;
import dev.stampede.shard.Client;
import dev.stampede.shard.ClientSlot;
import dev.stampede.shard.WorkloadShard;
import dev.stampede.transport.Resolver;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One workload's protocol on one node. It is made before the run, off the event loops, and shared
 * by them.
 */
public interface Driver {
  /** What a driver is made from. The partition is the workload's clients on this node. */
  record Setting(
      Plan plan,
      Workload workload,
      ClientPartition partition,
      Resolver resolver,
      long runId,
      Function<TraceFile, Path> files) {
    public Setting {
      resolver = resolver.with(plan.resolve());
    }

    /** For a node that reads files under their own names. */
    public Setting(
        Plan plan, Workload workload, ClientPartition partition, Resolver resolver, long runId) {
      this(plan, workload, partition, resolver, runId, TraceFile::path);
    }

    /** Where one of the plan's files is on this node. */
    public Path path(TraceFile file) {
      return files.apply(file);
    }
  }

  /**
   * The most sockets that one client holds, so that a run short of descriptors is refused before it
   * starts.
   */
  int socketsPerClient();

  /** Roughly the heap that one client keeps for its model, so that too much is refused as early. */
  default long bytesPerClient() {
    return 0;
  }

  /**
   * Called once for each shard, on its thread. What the function captures, such as series, the
   * shard's clients share.
   */
  Function<ClientSlot, Client> clients(WorkloadShard shard);

  /**
   * The actor that owns one client. A protocol may give it a class of its own, for logs to name.
   */
  default Behavior<ClientActor.Command> actor(ClientActor.Setup setup) {
    return Behaviors.setup(context -> new ClientActor(context, setup) {});
  }

  /** What it makes of its trace, if its traffic is a {@link dev.stampede.plan.Replay}. */
  default @Nullable TraceLines lines() {
    return null;
  }

  /** Frees what the shards shared, once they have stopped. Any thread may call it. */
  default void close() {}
}
