package dev.stampede.driver;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Receive;
import dev.stampede.shard.Client;
import dev.stampede.shard.ClientSlot;
import dev.stampede.stats.Failure;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Owns one client's life cycle. It runs on the event loop that owns the client's sockets, so its
 * messages and the client's I/O share a thread. Requests are plain calls from the shard and never
 * pass through here.
 */
public abstract class ClientActor extends AbstractBehavior<ClientActor.Command> {
  /** What a client's actor is told. Stopping the actor closes the client. */
  public sealed interface Command {}

  /** Connect, attach the client to its slot, and say how it went. */
  public record Prepare(ActorRef<Prepared> replyTo) implements Command {}

  /** A client is ready or, given a failure, never will be. */
  public record Prepared(@Nullable Failure failure) {}

  /** A slot, and how to make its client. */
  public record Setup(ClientSlot slot, Function<ClientSlot, Client> clients) {}

  private final ClientSlot slot;
  private final Client client;

  protected ClientActor(ActorContext<Command> context, Setup setup) {
    super(context);
    this.slot = setup.slot();
    this.client = setup.clients().apply(slot);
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
            slot.attach(client);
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
