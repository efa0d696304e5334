package dev.stampede.redis.slots;

import dev.stampede.keyvalue.client.KeyValueCall;
import dev.stampede.keyvalue.client.Router;
import dev.stampede.keyvalue.client.ServerPool;
import dev.stampede.keyvalue.codec.KeyValueExchange;
import dev.stampede.keyvalue.codec.ReplyStatus;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.Item;
import dev.stampede.redis.codec.RedisCodec;
import dev.stampede.redis.plan.CommandTemplate;
import dev.stampede.redis.plan.RedisTraffic;
import dev.stampede.redis.plan.RedisTraffic.ReadFrom;
import dev.stampede.redis.slots.SlotDirectory.Holders;
import dev.stampede.stats.Failure;
import dev.stampede.units.Endpoint;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Sends each request to a server of its key's slot, and follows redirects. For one shard. */
public final class SlotRouter implements Router {
  /** A request's variant counts its pauses of 10 ms in the bits above ASKING. */
  private static final int ONE_PAUSE = RedisCodec.ASKING << 1;

  private static final int MOST_PAUSES = 50;

  /** More redirects than this mean that the servers do not agree yet. */
  private static final int REDIRECTS_AT_ONCE = 3;

  private final SlotDirectory directory;
  private final ServerPool pool;
  private final ReadFrom readFrom;
  private final List<CommandTemplate> customs;
  private final HashSlots slots = new HashSlots();

  /** By a server's number in the directory. */
  private final int[] poolIndexes = new int[SlotDirectory.MOST_SERVERS];

  public SlotRouter(RedisTraffic traffic, SlotDirectory directory, ServerPool pool) {
    this.directory = directory;
    this.pool = pool;
    readFrom = traffic.readFrom();
    customs = traffic.templates();
    Arrays.fill(poolIndexes, NONE);
  }

  @Override
  public int route(Command command, Item item, int turn) {
    boolean lease = command == Command.LEASE || command == Command.RELEASE;
    int slot = lease ? slots.of(RedisCodec.LEASE_KEY, item) : slots.of(item);
    return choose(slot, command == Command.GET, turn);
  }

  @Override
  public int routeCustom(int index, Item item, int turn) {
    CommandTemplate command = customs.get(index);
    int slot =
        command.keyWord() == 0
            ? slots.of(item)
            : slots.of(command.words().get(command.keyWord()), item);
    return choose(slot, command.onlyReads(), turn);
  }

  @Override
  public int partition(Item item) {
    return slots.of(item);
  }

  @Override
  public int redirect(KeyValueCall call) {
    KeyValueExchange exchange = call.exchange();
    Endpoint from = pool.destination(call.server()).endpoint();
    Optional<Redirect> redirect = Redirect.parse(exchange.message(), from);
    if (pauses(exchange, call.redirects() - (redirect.isPresent() ? REDIRECTS_AT_ONCE : 0))) {
      return LATER;
    } else if (redirect.isPresent()) {
      return follow(redirect.get(), exchange);
    }
    directory.refreshSoon();
    if (exchange.message().startsWith("LOADING") || exchange.message().startsWith("MASTERDOWN")) {
      avoid(call.server());
    }
    exchange.variant(0);
    return routeAgain(exchange, call.redirects());
  }

  @Override
  public void lost(int server, Failure failure) {
    avoid(server);
    directory.refreshSoon();
  }

  /** A get is safe to repeat, so it goes on to another server of its slot if there is one. */
  @Override
  public int failOver(Command command, Item item, int lost) {
    if (command != Command.GET) {
      return NONE;
    }
    ClusterServer other = reader(directory.holders(slots.of(item)), 0);
    return other.isAvoided() || indexOf(other) == lost ? NONE : indexOf(other);
  }

  @Override
  public boolean isReplica(Item item, int server) {
    return mayBeStale() && server != indexOf(directory.holders(slots.of(item)).primary());
  }

  @Override
  public boolean mayBeStale() {
    return readFrom != ReadFrom.PRIMARY;
  }

  /** Whether a request has yet to wait. Each try waits twice as long, and below try 0 none does. */
  private static boolean pauses(KeyValueExchange exchange, int tries) {
    boolean waits =
        tries >= 0 && exchange.variant() / ONE_PAUSE < Math.min(MOST_PAUSES, 1 << tries);
    if (waits) {
      exchange.variant(exchange.variant() + ONE_PAUSE);
    }
    return waits;
  }

  private int follow(Redirect redirect, KeyValueExchange exchange) {
    CompletableFuture<ClusterServer> lookup = directory.lookUp(redirect.to());
    if (!lookup.isDone()) {
      return LATER;
    }
    ClusterServer server;
    try {
      server = lookup.join();
    } catch (CompletionException e) {
      String cause = e.getCause() == null ? e.getMessage() : e.getCause().getMessage();
      exchange.refuse(ReplyStatus.REDIRECT, exchange.message() + ", but " + cause);
      return NONE;
    }
    if (redirect.lasting()) {
      directory.moved(redirect.slot(), server);
    }
    exchange.variant(redirect.lasting() ? 0 : RedisCodec.ASKING);
    return indexOf(server);
  }

  private int routeAgain(KeyValueExchange exchange, int turn) {
    return exchange.command() == Command.CUSTOM
        ? routeCustom(exchange.custom(), exchange.item(0), turn)
        : route(exchange.command(), exchange.item(0), turn);
  }

  private int choose(int slot, boolean onlyReads, int turn) {
    Holders holders = directory.holders(slot);
    return indexOf(onlyReads ? reader(holders, turn) : holders.primary());
  }

  /**
   * The servers take turns, leaving out those that have just failed. The primary is the last
   * resort.
   */
  private ClusterServer reader(Holders holders, int turn) {
    int replicas = holders.replicas().size();
    int choices = replicas + (readFrom == ReadFrom.ANY ? 1 : 0);
    for (int tried = 0; tried < choices; tried++) {
      int choice = (turn % choices + tried) % choices;
      ClusterServer server = choice < replicas ? holders.replicas().get(choice) : holders.primary();
      if (!server.isAvoided()) {
        return server;
      }
    }
    return holders.primary();
  }

  private void avoid(int server) {
    ClusterServer known = directory.find(pool.destination(server).endpoint());
    if (known != null) {
      known.fail();
    }
  }

  private int indexOf(ClusterServer server) {
    if (poolIndexes[server.number()] == NONE) {
      poolIndexes[server.number()] = pool.add(server.destination());
    }
    return poolIndexes[server.number()];
  }
}
