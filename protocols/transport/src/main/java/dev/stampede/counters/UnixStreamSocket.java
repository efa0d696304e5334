package dev.stampede.counters;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * A Unix socket as a {@link Socket}, which the JDK has none of and its TLS needs. A channel's reads
 * have no timeout, so it is closed once the time for connecting has passed, connected or not.
 */
final class UnixStreamSocket extends Socket {
  private final SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX);

  UnixStreamSocket() throws IOException {
    super(Proxy.NO_PROXY);
  }

  @Override
  public void connect(SocketAddress address, int lifetimeMillis) throws IOException {
    CompletableFuture.delayedExecutor(lifetimeMillis, TimeUnit.MILLISECONDS).execute(this::close);
    channel.connect(address);
  }

  @Override
  public boolean isConnected() {
    return channel.isConnected();
  }

  @Override
  public InputStream getInputStream() {
    return Channels.newInputStream(channel);
  }

  @Override
  public OutputStream getOutputStream() {
    return Channels.newOutputStream(channel);
  }

  @Override
  public synchronized void close() {
    try (channel) {
      super.close();
    } catch (IOException e) {
      // Nothing more is wanted of it.
    }
  }
}
