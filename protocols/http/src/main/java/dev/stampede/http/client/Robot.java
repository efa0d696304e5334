package dev.stampede.http.client;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import dev.stampede.driver.ClientActor;

/** The actor of one HTTP client. */
public final class Robot extends ClientActor {
  private Robot(ActorContext<Command> context, Setup setup) {
    super(context, setup);
  }

  public static Behavior<Command> create(Setup setup) {
    return Behaviors.setup(context -> new Robot(context, setup));
  }
}
