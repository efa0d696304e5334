package dev.stampede.node.driver;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Receive;
import dev.stampede.node.lane.Client;
import dev.stampede.node.lane.Seat;
import dev.stampede.stats.Failure;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Owns one client's life cycle. It runs on the event loop that owns the client's sockets, so its
 * messages and the client's I/O share a thread. Requests are plain calls from the lane and never
 * pass through here.
 */
public abstract class ClientActor extends AbstractBehavior<ClientActor.Command> {
  /** What a client's actor is told. Stopping the actor closes the client. */
  public sealed interface Command {}

  /** Connect, take the seat, and say how it went. */
  public record Prepare(ActorRef<Prepared> replyTo) implements Command {}

  /** A client is ready or, given a failure, never will be. */
  public record Prepared(@Nullable Failure failure) {}

  /** A seat, and how to make its client. */
  public record Setup(Seat seat, Function<Seat, Client> clients) {}

  private final Seat seat;
  private final Client client;

  protected ClientActor(ActorContext<Command> context, Setup setup) {
    super(context);
    this.seat = setup.seat();
    this.client = setup.clients().apply(seat);
  }

  @Override
  public final Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onMessage(Prepare.class, this::onPrepare)
        .onSignal(PostStop.class, signal -> onStop())
        .build();
  }

  private Behavior<Command> onPrepare(Prepare prepare) {
    client.connect(
        failure -> {
          if (failure == null) {
            seat.take(client);
          }
          prepare.replyTo().tell(new Prepared(failure));
        });
    return this;
  }

  private Behavior<Command> onStop() {
    client.close();
    return this;
  }
}
