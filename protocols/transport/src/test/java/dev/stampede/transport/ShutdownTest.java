package dev.stampede.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.netty.channel.Channel;
import io.netty.channel.EventLoopGroup;
import java.io.File;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ShutdownTest {
  private static final File DESCRIPTORS = new File("/proc/self/fd");

  @Test
  void loopsThatShutDownLeaveNoSocketOpen() throws Exception {
    assumeTrue(DESCRIPTORS.isDirectory(), "descriptors cannot be counted here");
    listenAndShutDown();
    int before = DESCRIPTORS.list().length;

    for (int i = 0; i < 500; i++) {
      listenAndShutDown();
    }

    assertThat(DESCRIPTORS.list().length).isLessThan(before + 10);
  }

  private static void listenAndShutDown() throws InterruptedException {
    EventLoopGroup group = Transport.best().newGroup(1, "test");
    Channel listener = Transport.best().newServerSocket();
    group.register(listener).sync();
    listener.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)).sync();
    group.shutdownGracefully(0, 1, TimeUnit.SECONDS).sync();
  }
}
