package dev.stampede.api.internal.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import dev.stampede.api.internal.embedding.QuietLogging;
import dev.stampede.cluster.MemberAddress;
import dev.stampede.cluster.Membership;
import dev.stampede.cluster.ToNode;
import dev.stampede.node.Node;
import dev.stampede.node.NodeSettings;
import dev.stampede.units.Endpoint;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * The main class of a node that {@code --nodes} starts. Its standard input is a pipe from the
 * parent: the one line on it is the coordinator's address, and its end, however the parent died,
 * ends this process.
 */
public final class ChildNode {
  private static final int LEAVE_SECONDS = 30;

  private ChildNode() {}

  public static void main(String[] arguments) throws InterruptedException {
    // Netty turns Unsafe off from Java 25 unless told, and Stampede's own io_uring ring needs it.
    System.getProperties().putIfAbsent("io.netty.noUnsafe", "false");
    QuietLogging.setUp();
    CompletableFuture<Endpoint> coordinator = new CompletableFuture<>();
    Thread lifeline = new Thread(() -> followParent(coordinator), "stampede-lifeline");
    lifeline.setDaemon(true);
    lifeline.start();

    ActorSystem<Void> system = Membership.member(Membership.Role.NODE, MemberAddress.loopback());
    ActorRef<ToNode> node =
        Membership.spawn(
            system,
            Membership.Role.NODE,
            Node.create(NodeSettings.local(arguments[0], Integer.parseInt(arguments[1]))));

    var unused =
        coordinator.thenAcceptAsync(
            address -> {
              Membership.join(system, address);
              node.tell(new Node.Serve(Membership.coordinatorAt(system, address)));
            });
    // Ctrl-C reaches the whole process group, and the parent still wants this node's last report.
    Runtime.getRuntime().addShutdownHook(new Thread(() -> leave(node), "stampede-interrupt"));
    lifeline.join();
  }

  private static void leave(ActorRef<ToNode> node) {
    Node.Leave leave = Node.Leave.toldToStop();
    node.tell(leave);
    leave.done().orTimeout(LEAVE_SECONDS, TimeUnit.SECONDS).exceptionally(late -> null).join();
  }

  private static void followParent(CompletableFuture<Endpoint> coordinator) {
    try (BufferedReader parent = new BufferedReader(new InputStreamReader(System.in, UTF_8))) {
      for (String line = parent.readLine(); line != null; line = parent.readLine()) {
        coordinator.complete(Endpoint.parse(line));
      }
    } catch (IOException e) {
      // A broken pipe means the same as a closed one.
    }
    Runtime.getRuntime().halt(0);
  }
}
