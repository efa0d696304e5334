package dev.stampede.transport;

import dev.stampede.document.Scalars;
import dev.stampede.input.InputException;
import dev.stampede.plan.TransportChoice;
import io.netty.channel.Channel;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.epoll.EpollDomainSocketChannel;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.kqueue.KQueue;
import io.netty.channel.kqueue.KQueueDatagramChannel;
import io.netty.channel.kqueue.KQueueDomainSocketChannel;
import io.netty.channel.kqueue.KQueueIoHandler;
import io.netty.channel.kqueue.KQueueServerSocketChannel;
import io.netty.channel.kqueue.KQueueSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.DatagramChannel;
import io.netty.channel.socket.ServerSocketChannel;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.socket.nio.NioDomainSocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.channel.uring.IoUringDatagramChannel;
import io.netty.channel.uring.IoUringDomainSocketChannel;
import io.netty.channel.uring.IoUringServerSocketChannel;
import io.netty.channel.uring.IoUringSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways to wait for sockets, best first. */
public enum Transport {
  IO_URING,
  EPOLL,
  KQUEUE,
  NIO;

  /**
   * The transport that the plan asks for, or an {@link InputException} that says why it does not
   * load.
   */
  public static Transport choose(TransportChoice choice) {
    if (choice == TransportChoice.AUTO) {
      return best();
    }
    Transport chosen = valueOf(choice.name());
    String obstacle = chosen.obstacle();
    if (obstacle != null) {
      throw new InputException(
          chosen.doesNotLoad(obstacle) + ". Choose auto or " + best().label() + ".");
    }
    return chosen;
  }

  /** The first transport that loads. */
  public static Transport best() {
    return Stream.of(values()).filter(Transport::available).findFirst().orElse(NIO);
  }

  /** The first transport after this one that loads. */
  public Transport nextBest() {
    return Stream.of(values())
        .filter(other -> other.compareTo(this) > 0)
        .filter(Transport::available)
        .findFirst()
        .orElse(NIO);
  }

  /** Why {@code auto} passes over io_uring here, or null when it does not. */
  public static @Nullable String whyNotIoUring() {
    String obstacle = IO_URING.obstacle();
    return obstacle == null ? null : IO_URING.doesNotLoad(obstacle);
  }

  public boolean available() {
    return obstacle() == null;
  }

  public String label() {
    return Scalars.format(this);
  }

  /** New event loops on daemon threads that carry this name. */
  public EventLoopGroup newGroup(int threads, String name) {
    return newGroup(threads, name, handlers());
  }

  /** One event loop on a daemon thread. */
  static EventLoopGroup newLoop(String name, IoHandlerFactory handler) {
    return newGroup(1, name, handler);
  }

  public SocketChannel newSocket() {
    return switch (this) {
      case IO_URING -> new IoUringSocketChannel();
      case EPOLL -> new EpollSocketChannel();
      case KQUEUE -> new KQueueSocketChannel();
      case NIO -> new NioSocketChannel();
    };
  }

  Channel newUnixSocket() {
    return switch (this) {
      case IO_URING -> new IoUringDomainSocketChannel();
      case EPOLL -> new EpollDomainSocketChannel();
      case KQUEUE -> new KQueueDomainSocketChannel();
      case NIO -> new NioDomainSocketChannel();
    };
  }

  public ServerSocketChannel newServerSocket() {
    return switch (this) {
      case IO_URING -> new IoUringServerSocketChannel();
      case EPOLL -> new EpollServerSocketChannel();
      case KQUEUE -> new KQueueServerSocketChannel();
      case NIO -> new NioServerSocketChannel();
    };
  }

  public DatagramChannel newDatagramSocket() {
    return switch (this) {
      case IO_URING -> new IoUringDatagramChannel();
      case EPOLL -> new EpollDatagramChannel();
      case KQUEUE -> new KQueueDatagramChannel();
      case NIO -> new NioDatagramChannel();
    };
  }

  private static EventLoopGroup newGroup(int threads, String name, IoHandlerFactory handlers) {
    return new MultiThreadIoEventLoopGroup(threads, new DefaultThreadFactory(name, true), handlers);
  }

  IoHandlerFactory handlers() {
    return switch (this) {
      case IO_URING -> PatchedIoUringHandler.newFactory();
      case EPOLL -> PatchedEpollHandler.newFactory();
      case KQUEUE -> KQueueIoHandler.newFactory();
      case NIO -> NioIoHandler.newFactory();
    };
  }

  private String doesNotLoad(String obstacle) {
    return "the " + label() + " transport does not load here (" + obstacle + ")";
  }

  private @Nullable String obstacle() {
    return switch (this) {
      case IO_URING -> RingSupport.obstacle();
      case EPOLL -> Epoll.isAvailable() ? null : SocketFailures.ofLoop(Epoll.unavailabilityCause());
      case KQUEUE ->
          KQueue.isAvailable() ? null : SocketFailures.ofLoop(KQueue.unavailabilityCause());
      case NIO -> null;
    };
  }
}
