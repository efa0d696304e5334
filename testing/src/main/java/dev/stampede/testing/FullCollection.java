package dev.stampede.testing;

import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Collects garbage also under {@code -XX:+DisableExplicitGC}. Modules whose tests make hundreds of
 * runs set that, since the collection before each run would take a quarter of their time.
 */
public final class FullCollection {
  private FullCollection() {}

  public static void run() {
    Reference<Object> marker = new WeakReference<>(new Object());
    System.gc();
    if (marker.refersTo(null)) {
      return;
    }
    try {
      ManagementFactory.getPlatformMBeanServer()
          .invoke(new ObjectName("com.sun.management:type=DiagnosticCommand"), "gcRun", null, null);
    } catch (JMException e) {
      throw new IllegalStateException(e);
    }
  }
}
