package dev.stampede.transport;

import io.netty.channel.uring.IoUring;
import io.netty.util.Version;
import io.netty.util.internal.PlatformDependent;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What this process can do with io_uring. It is found out once. */
final class RingSupport {
  /**
   * The release whose private calls and array positions {@link RingCalls} was checked against. In
   * another, a position could hold a different address, and nothing would throw.
   */
  static final String CHECKED_NETTY = "4.2.21.Final";

  /** The version of Netty's io_uring classes on the class path. */
  static final String NETTY = nettyVersion();

  /** The size of the ring that Netty makes, which is larger than our own. */
  private static final int NETTY_ENTRIES = 4_096;

  private static final @Nullable String OBSTACLE = probe();

  private RingSupport() {}

  /** Why no event loop can wait in a ring, or null when one can. */
  static @Nullable String obstacle() {
    return OBSTACLE;
  }

  /** Why a loop must leave io_uring to Netty's handler, or null when it may try a ring itself. */
  static @Nullable String ownRingObstacle(String netty) {
    if (!netty.equals(CHECKED_NETTY)) {
      return "Stampede's own ring needs Netty " + CHECKED_NETTY + ", and this is " + netty;
    }
    return PlatformDependent.hasUnsafe()
        ? null
        : "Stampede's own ring needs sun.misc.Unsafe, which is off; start Java with"
            + " --sun-misc-unsafe-memory-access=allow and without -Dio.netty.noUnsafe=true";
  }

  /**
   * Netty tries only a ring of one entry. Kernels that charge rings to {@code ulimit -l} may grant
   * that, and refuse one of working size.
   */
  private static @Nullable String probe() {
    if (!IoUring.isAvailable()) {
      return SocketFailures.ofLoop(IoUring.unavailabilityCause());
    } else if (!NETTY.equals(CHECKED_NETTY)) {
      return null;
    }
    try {
      RingCalls.Layout ring = RingCalls.setUp(NETTY_ENTRIES, 2 * NETTY_ENTRIES, 0);
      RingCalls.exit(ring, ring.descriptor());
      return null;
    } catch (IOException e) {
      return SocketFailures.ofLoop(e);
    }
  }

  /** The jar's manifest is the quicker source, but repackaging replaces it. */
  private static String nettyVersion() {
    if (CHECKED_NETTY.equals(IoUring.class.getPackage().getImplementationVersion())) {
      return CHECKED_NETTY;
    }
    Version found =
        Version.identify(IoUring.class.getClassLoader()).get("netty-transport-classes-io_uring");
    return found == null ? "an unknown version" : found.artifactVersion();
  }
}
