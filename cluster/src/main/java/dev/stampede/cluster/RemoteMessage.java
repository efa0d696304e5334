package dev.stampede.cluster;

import akka.actor.typed.ActorRef;
import org.jspecify.annotations.Nullable;

/**
 * The messages that Akka carries between processes. Any of them may be lost or repeated; {@link
 * NodeOrder}s and {@link NodeReport}s ride inside them on a {@link ReliableChannel}, which makes up
 * for that. A node is known in a run by its index.
 */
public sealed interface RemoteMessage {
  /**
   * A node offers itself, again and again. This record and {@link Refused} must never change: they
   * are how two versions find that they differ.
   *
   * @param fingerprint the node's {@link MessageCodec#fingerprint}
   * @param offer an encoded {@link NodeOffer}, which only a coordinator of that fingerprint can
   *     read
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, compared or hashed.
  record Hello(ActorRef<ToNode> node, String name, String version, long fingerprint, byte[] offer)
      implements RemoteMessage, ToCoordinator {}

  /** How the coordinator answers a {@link Hello}. */
  sealed interface Answer extends RemoteMessage, ToNode {}

  /** The coordinator is there. Its incarnation is new each time that it starts, and never 0. */
  record Welcome(long incarnation) implements Answer {}

  /** This node can never take part. */
  record Refused(String reason) implements Answer {}

  /** A run is about to choose its nodes: say hello now. */
  record Poll() implements RemoteMessage, ToNode {}

  /** A node has sent all that it will. */
  record Goodbye(ActorRef<ToNode> node, String why) implements RemoteMessage, ToCoordinator {}

  /** Part of the coordinator's side of a run's channel. */
  record OrderPacket(
      long run, int node, ActorRef<ToCoordinator> replyTo, ReliableChannel.Packet packet)
      implements RemoteMessage, ToNode {}

  /** Part of a node's side of a run's channel. */
  record ReportPacket(long run, int node, ReliableChannel.Packet packet)
      implements RemoteMessage, ToCoordinator {}

  /**
   * The coordinator's heartbeat, with its clock's reading.
   *
   * @param heard the node's clock in the newest {@link Pong}. The node may send load until {@link
   *     Heartbeat#SILENCE} after that, so a ping that was held up on its way permits nothing.
   */
  record Ping(long run, long sentAt, @Nullable Long heard) implements RemoteMessage, ToNode {}

  /** The answer to a {@link Ping}, with the node's clock's reading. */
  record Pong(long run, int node, long pingSentAt, long nodeClock)
      implements RemoteMessage, ToCoordinator {}
}
