package dev.stampede.node;

import dev.stampede.document.Default;
import dev.stampede.document.Named;
import dev.stampede.driver.Driver;
import dev.stampede.driver.DriverFactory;
import dev.stampede.plan.Protocol;
import dev.stampede.plan.Traffic;
import dev.stampede.shard.Client;
import dev.stampede.shard.ClientSlot;
import dev.stampede.shard.Request;
import dev.stampede.shard.WorkloadShard;
import dev.stampede.stats.ErrorKind;
import dev.stampede.stats.Failure;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;

/** A protocol whose clients do no I/O: each request ends as it is sent. */
public final class InMemoryProtocol implements Protocol, DriverFactory {
  /** What the clients of each run did, by the run's id. */
  private static final Map<Long, Activity> RUNS = new ConcurrentHashMap<>();

  /** What goes wrong. */
  public enum Fault {
    NONE,
    UNKNOWN_HOST,
    REFUSED,
    NO_PORTS,
    TOO_MANY_SOCKETS,
    CRASH,
    /** Each client connects only when the test lets it. */
    SLOW_CONNECT
  }

  @Named("in_memory")
  public record Section(@Default("none") Fault fault) implements Traffic {
    @Override
    public List<String> operations() {
      return List.of("get");
    }

    @Override
    public String describe() {
      return "nothing";
    }
  }

  /** What a run's clients did, by their own count. */
  static final class Activity {
    final AtomicInteger sent = new AtomicInteger();
    final Semaphore closed = new Semaphore(0);
    final CompletableFuture<Void> driverClosed = new CompletableFuture<>();
    final BlockingQueue<Runnable> connecting = new LinkedBlockingQueue<>();
    final Set<Integer> clients = ConcurrentHashMap.newKeySet();
    final Set<Thread> threads = ConcurrentHashMap.newKeySet();
  }

  static Activity activity(long run) {
    return RUNS.computeIfAbsent(run, unused -> new Activity());
  }

  @Override
  public String name() {
    return "in_memory";
  }

  @Override
  public List<Class<? extends Traffic>> sections() {
    return List.of(Section.class);
  }

  @Override
  public Driver driver(Driver.Setting setting) throws UnknownHostException {
    Fault fault = ((Section) setting.workload().traffic()).fault();
    Activity activity = activity(setting.runId());
    if (fault == Fault.UNKNOWN_HOST) {
      throw new UnknownHostException("no such host");
    }
    return new Driver() {
      @Override
      public int socketsPerClient() {
        return fault == Fault.TOO_MANY_SOCKETS ? Integer.MAX_VALUE : 0;
      }

      @Override
      public Function<ClientSlot, Client> clients(WorkloadShard shard) {
        return slot -> new InMemoryClient(slot, fault, activity);
      }

      @Override
      public void close() {
        activity.driverClosed.complete(null);
      }
    };
  }

  private record InMemoryClient(ClientSlot slot, Fault fault, Activity activity) implements Client {
    @Override
    public void connect(Consumer<Failure> done) {
      activity.clients.add(slot.number());
      activity.threads.add(Thread.currentThread());
      switch (fault) {
        case REFUSED -> done.accept(new Failure(ErrorKind.CONNECTION_REFUSED, "it refused"));
        case NO_PORTS -> done.accept(new Failure(ErrorKind.NO_PORTS, "no port is free"));
        case SLOW_CONNECT ->
            activity.connecting.add(() -> slot.shard().loop().execute(() -> done.accept(null)));
        default -> done.accept(null);
      }
    }

    @Override
    public int capacity() {
      return 1;
    }

    @Override
    public void send(Request request) {
      if (fault == Fault.CRASH && activity.sent.getAndIncrement() == 0) {
        throw new IllegalStateException("a deliberate fault");
      }
      activity.sent.incrementAndGet();
      activity.threads.add(Thread.currentThread());
      request.complete();
    }

    @Override
    public void expire(Request request) {
      request.fail(new Failure(ErrorKind.TIMEOUT, "no reply"));
    }

    @Override
    public void close() {
      activity.closed.release();
    }
  }
}
