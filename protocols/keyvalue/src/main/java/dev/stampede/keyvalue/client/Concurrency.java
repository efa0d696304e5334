package dev.stampede.keyvalue.client;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import dev.stampede.driver.ClientActor;

/** The actor of one key-value client. */
public final class Concurrency extends ClientActor {
  private Concurrency(ActorContext<Command> context, Setup setup) {
    super(context, setup);
  }

  public static Behavior<Command> create(Setup setup) {
    return Behaviors.setup(context -> new Concurrency(context, setup));
  }
}
