package dev.stampede.keyvalue.client;

import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.Item;
import dev.stampede.keyvalue.items.KetamaRing;
import dev.stampede.keyvalue.items.Replication;
import dev.stampede.stats.Failure;
import java.util.function.IntPredicate;

/**
 * Which server gets a command. Servers go by their index in the {@link ServerPool}. The answers may
 * change during a run, as when a server is ejected or a cluster moves its keys. For one thread.
 */
public interface Router {
  int NONE = -1;

  /** From {@link #redirect}: ask again in a moment. */
  int LATER = -2;

  /** The server for a command on an object. The turn varies the choice, where there is one. */
  int route(Command command, Item item, int turn);

  /** The server for one of the workload's custom commands. */
  default int routeCustom(int custom, Item item, int turn) {
    return route(Command.CUSTOM, item, turn);
  }

  /** Keys for one server share a leg of a multi-get only if this is the same for them. */
  default int partition(Item item) {
    return 0;
  }

  /**
   * Where a call goes whose reply was a redirect: a server, {@link #LATER}, or {@link #NONE} to
   * have it fail. Its time so far stays in the request.
   */
  default int redirect(KeyValueCall call) {
    return NONE;
  }

  /** A server has answered a request, well or badly. */
  default void answered(int server) {}

  /** A connection to a server failed to open, or was lost with requests on it. */
  default void lost(int server, Failure failure) {}

  /** A server took no connection at the start, and the run goes on without it. */
  default void absent(int server) {}

  /** Whether a server has lost its keys to others, so that no request should wait for it. */
  default boolean isGone(int server) {
    return false;
  }

  /** Whether a value may be an old one through no fault of its server. */
  default boolean mayBeStale() {
    return false;
  }

  /** The run is over. Each client that uses the router calls this. */
  default void close() {}

  /** The server that has to get the same change after this one did, if any. */
  default int nextCopy(int server) {
    return NONE;
  }

  /** Where a command goes when its server was lost before it answered, if anywhere. */
  default int failOver(Command command, Item item, int lost) {
    return NONE;
  }

  /** Whether a server holds an object only as a copy. */
  default boolean isReplica(Item item, int server) {
    return false;
  }

  /** A client's own objects, spread evenly over its own servers. */
  record Spread(int servers) implements Router {
    @Override
    public int route(Command command, Item item, int turn) {
      return item.bucket(servers);
    }
  }

  /** Shared objects, each on the server that all clients agree on. */
  record Hashed(KetamaRing ring) implements Router {
    @Override
    public int route(Command command, Item item, int turn) {
      return ring.serverOf(item);
    }
  }

  /**
   * Servers that copy each other. An object is always written to the same writer, so that its
   * versions cannot overtake each other, and read from the other servers in turn.
   */
  record Replicated(Replication replication, int servers, IntPredicate isUp) implements Router {
    @Override
    public int route(Command command, Item item, int turn) {
      int home = home(item);
      int chosen;
      if (command != Command.GET) {
        chosen = firstUp(replication.fanOut() ? 0 : home, replication.writers(), NONE);
      } else if (replication.fanOut()) {
        chosen = firstUp(turn, servers, NONE);
      } else {
        chosen = firstUp(home + 1 + turn % (servers - 1), servers, home);
      }
      if (chosen == NONE) {
        chosen = firstUp(0, servers, NONE);
      }
      return chosen == NONE ? home : chosen;
    }

    @Override
    public int nextCopy(int server) {
      for (int next = server + 1; replication.fanOut() && next < replication.writers(); next++) {
        if (isUp.test(next)) {
          return next;
        }
      }
      return NONE;
    }

    @Override
    public int failOver(Command command, Item item, int lost) {
      int other = replication.fanOut() && command != Command.GET ? writerInPlaceOf(lost) : NONE;
      if (other == NONE) {
        other = route(command, item, 0);
      }
      return isUp.test(other) ? other : NONE;
    }

    /** The next writer, or else the last one alive, after which the change needs no more copies. */
    private int writerInPlaceOf(int lost) {
      int other = nextCopy(lost);
      for (int writer = replication.writers() - 1; other == NONE && writer >= 0; writer--) {
        other = isUp.test(writer) ? writer : NONE;
      }
      return other;
    }

    @Override
    public boolean mayBeStale() {
      return true;
    }

    @Override
    public boolean isReplica(Item item, int server) {
      return replication.fanOut() || server != home(item);
    }

    private int home(Item item) {
      return item.bucket(replication.writers());
    }

    /** Goes once round the first so many servers. */
    private int firstUp(int from, int among, int except) {
      for (int i = 0; i < among; i++) {
        int server = (from % among + i) % among;
        if (server != except && isUp.test(server)) {
          return server;
        }
      }
      return NONE;
    }
  }
}
