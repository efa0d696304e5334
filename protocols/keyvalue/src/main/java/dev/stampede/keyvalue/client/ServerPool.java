package dev.stampede.keyvalue.client;

import dev.stampede.transport.Destination;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The servers that some of a shard's clients use. A {@link Router} may add more during the run, and
 * no index ever changes. For the shard's thread.
 */
public final class ServerPool {
  private final List<Destination> destinations;
  private final List<Runnable> listeners = new ArrayList<>();

  private final BitSet absent = new BitSet();

  public ServerPool(List<Destination> destinations) {
    this.destinations = new ArrayList<>(destinations);
  }

  public int size() {
    return destinations.size();
  }

  public Destination destination(int server) {
    return destinations.get(server);
  }

  /**
   * Returns the server's index, which it may have had already. Clients connect when they need it.
   */
  public int add(Destination destination) {
    for (int server = 0; server < size(); server++) {
      if (destination(server).endpoint().equals(destination.endpoint())) {
        return server;
      }
    }
    destinations.add(destination);
    return size() - 1;
  }

  /** Fails the requests that wait for a server that {@linkplain Router#isGone is gone}. */
  public void failWaiting() {
    listeners.forEach(Runnable::run);
  }

  /** Returns whether this is the first that is heard of a server's being down at the start. */
  boolean markAbsent(int server) {
    boolean first = !absent.get(server);
    absent.set(server);
    return first;
  }

  void onGone(Runnable listener) {
    listeners.add(listener);
  }
}
