package dev.stampede.testing;

import io.netty.util.ResourceLeakDetector;
import io.netty.util.ResourceLeakTracker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Netty's leak detector, made to write to a file, where {@link LeakCheck} finds it. The JVMs that a
 * test starts write to the same file. Netty makes one of these for each type that it tracks.
 */
public final class LeakLog<T> extends ResourceLeakDetector<T> {
  private static final String FILE_PROPERTY = "stampede.leaks";
  private static final List<LeakLog<?>> DETECTORS = new CopyOnWriteArrayList<>();
  private static final Path FILE = file();

  public LeakLog(Class<?> type, int samplingInterval) {
    super(type, samplingInterval);
    DETECTORS.add(this);
  }

  /** Netty insists on this form too. */
  public LeakLog(Class<?> type, int samplingInterval, long unusedMaxActive) {
    this(type, samplingInterval);
  }

  /**
   * The options that make another JVM report here. One that is killed reports what its collections
   * had found by then.
   */
  public static List<String> options() {
    return List.of(
        "-Dio.netty.leakDetection.level=paranoid",
        "-Dio.netty.leakDetection.targetRecords=0",
        "-Dio.netty.customResourceLeakDetector=" + LeakLog.class.getName(),
        "-D" + FILE_PROPERTY + "=" + FILE);
  }

  /** The leaks since the last call, in words. */
  static String take() throws IOException {
    collect();
    String leaks = Files.readString(FILE);
    Files.writeString(FILE, "");
    return leaks;
  }

  @Override
  protected boolean needReport() {
    return true;
  }

  @Override
  protected void reportTracedLeak(String type, String records) {
    try {
      Files.writeString(
          FILE, "A " + type + " was never released." + records + "\n", StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  protected void reportUntracedLeak(String type) {
    reportTracedLeak(type, "");
  }

  /** A leak shows only once it has been collected, and the detector is next used. */
  private static void collect() {
    if (!DETECTORS.isEmpty()) {
      // References are queued in batches, so the second collection's come after all of the first's.
      awaitCollection();
      awaitCollection();
      DETECTORS.forEach(LeakLog::look);
    }
  }

  private static void awaitCollection() {
    ReferenceQueue<Object> queue = new ReferenceQueue<>();
    Reference<Object> marker = new WeakReference<>(new Object(), queue);
    FullCollection.run();
    try {
      queue.remove(10_000);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      Reference.reachabilityFence(marker);
    }
  }

  @SuppressWarnings("unchecked") // The detector only holds the object weakly, whatever its type.
  private void look() {
    T probe = (T) new Object();
    ResourceLeakTracker<T> tracker = trackForcibly(probe);
    tracker.close(probe);
  }

  private static Path file() {
    String inherited = System.getProperty(FILE_PROPERTY);
    if (inherited != null) {
      Runtime.getRuntime().addShutdownHook(new Thread(LeakLog::collect));
      return Path.of(inherited);
    }
    try {
      Path file = Files.createTempFile("leaks", ".txt");
      file.toFile().deleteOnExit();
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
