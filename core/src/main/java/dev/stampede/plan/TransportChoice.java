package dev.stampede.plan;

/** How nodes wait for their sockets. {@link #AUTO} takes the first of the others that loads. */
public enum TransportChoice {
  AUTO,
  IO_URING,
  EPOLL,
  KQUEUE,
  NIO
}
