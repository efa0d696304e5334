package dev.stampede.bench;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.javadsl.Behaviors;

/** Starts an actor system with Akka's defaults, and says when its first actor runs. */
public final class BareAkka {
  private BareAkka() {}

  public static void main(String[] arguments) {
    ActorSystem.create(
        Behaviors.setup(
            context -> {
              System.out.println("started");
              return Behaviors.empty();
            }),
        "bare");
  }
}
