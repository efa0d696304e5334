package dev.stampede.protocols.cluster;

import akka.actor.typed.ActorRef;

/**
 * The messages that Akka carries between processes. Any of them may be lost or repeated; {@link
 * Order}s and {@link Report}s ride inside them on a {@link Link}, which makes up for that. A node
 * is known in a run by its index.
 */
public sealed interface Wire {
  /** A node offers itself, again and again. The fingerprint is {@link Codec#fingerprint}. */
  record Hello(ActorRef<ToNode> node, String name, long fingerprint, int threads)
      implements Wire, ToCoordinator {}

  /** Part of the coordinator's side of a link. */
  record Down(long run, int node, ActorRef<ToCoordinator> replyTo, Link.Packet packet)
      implements Wire, ToNode {}

  /** Part of a node's side of a link. */
  record Up(long run, int node, Link.Packet packet) implements Wire, ToCoordinator {}

  /** The coordinator's heartbeat, with its clock's reading. */
  record Ping(long run, long sentAt) implements Wire, ToNode {}

  /** The answer to a {@link Ping}, with the node's clock's reading. */
  record Pong(long run, int node, long pingSentAt, long nodeClock) implements Wire, ToCoordinator {}
}
