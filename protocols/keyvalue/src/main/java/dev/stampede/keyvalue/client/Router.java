package dev.stampede.keyvalue.client;

import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.Item;
import dev.stampede.keyvalue.items.KetamaRing;
import dev.stampede.keyvalue.items.Replication;
import java.util.function.IntPredicate;

/** Which of a client's servers gets a command. Servers go by their index in the client's list. */
sealed interface Router {
  int NONE = -1;

  /** The server for a command on an object. The turn varies the choice, where there is one. */
  int route(Command command, Item item, int turn);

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
