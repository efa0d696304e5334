package dev.stampede.polygraph.robot;

import dev.stampede.stats.Failure;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The connections of one robot, or of all that share them, and the requests that wait for one. */
final class Pool {
  /** How long a connection beyond the pool's size may go unused. */
  private static final Duration SURPLUS_IDLE = Duration.ofSeconds(1);

  private final RobotContext context;
  private final @Nullable InetAddress source;
  private final int size;
  private final int limit;
  private final List<Link> links = new ArrayList<>(1);
  private final ArrayDeque<Link> idle = new ArrayDeque<>(1);
  private final ArrayDeque<RobotExchange> waiting = new ArrayDeque<>(0);
  private boolean serving;

  /** A pool may hold up to its limit, and shrinks back to its size. */
  Pool(RobotContext context, @Nullable InetAddress source, int size, int limit) {
    this.context = context;
    this.source = source;
    this.size = size;
    this.limit = limit;
  }

  int size() {
    return size;
  }

  @Nullable InetAddress source() {
    return source;
  }

  /** Opens connections one after another before the run, and reports once. */
  void openAhead(RobotRoute route, int count, Consumer<@Nullable Failure> done) {
    join(route)
        .openAhead(
            failure -> {
              if (failure == null && count > 1) {
                openAhead(route, count - 1, done);
              } else {
                done.accept(failure);
              }
            });
  }

  /** Sends now if a connection can be had. A wait for one is the generator's own time. */
  void submit(RobotExchange exchange) {
    if (waiting.isEmpty() && hasRoom()) {
      linkTo(exchange.route()).carry(exchange);
    } else {
      exchange.request().queue();
      waiting.add(exchange);
    }
  }

  /** A link has nothing to do, and can carry more. */
  void rest(Link link) {
    idle.add(link);
    Duration timeout = context.traffic.connections().idleTimeout();
    if (links.size() > size && (timeout == null || timeout.compareTo(SURPLUS_IDLE) > 0)) {
      link.idleFor(SURPLUS_IDLE);
    } else if (timeout != null) {
      link.idleFor(timeout);
    }
  }

  /** A link's time to be idle has run out. */
  void idled(Link link) {
    if (links.size() > size || context.traffic.connections().idleTimeout() != null) {
      drop(link);
    }
  }

  /** Closes a link that carries no request. */
  void drop(Link link) {
    if (link.resting) {
      idle.remove(link);
    }
    Link last = links.remove(links.size() - 1);
    if (!last.equals(link)) {
      last.place = link.place;
      links.set(link.place, last);
    }
    link.leave();
    link.route.spare.add(link);
  }

  /** Starts the waiting requests that can have a connection now. */
  void serve() {
    // A request that fails at once comes back here, and the loop below will go on for it.
    if (serving) {
      return;
    }
    serving = true;
    while (!waiting.isEmpty() && hasRoom()) {
      RobotExchange exchange = waiting.remove();
      if (exchange.request().dequeue()) {
        linkTo(exchange.route()).carry(exchange);
      }
    }
    serving = false;
  }

  void close() {
    waiting.clear();
    while (!links.isEmpty()) {
      drop(links.get(0));
    }
  }

  private boolean hasRoom() {
    return links.size() < limit || !idle.isEmpty();
  }

  /** The most recently used idle link, which lets the others age out, or else a new one. */
  private Link linkTo(RobotRoute route) {
    if (!idle.isEmpty() && idle.getLast().route.equals(route)) {
      return idle.removeLast();
    }
    for (Iterator<Link> candidates = idle.descendingIterator(); candidates.hasNext(); ) {
      Link link = candidates.next();
      if (link.route.equals(route)) {
        candidates.remove();
        return link;
      }
    }
    if (links.size() == limit) {
      drop(idle.getFirst());
    }
    return join(route);
  }

  private Link join(RobotRoute route) {
    Link link = route.spare.isEmpty() ? new Link(context, route) : route.spare.removeLast();
    link.enter(this, links.size());
    links.add(link);
    return link;
  }
}
