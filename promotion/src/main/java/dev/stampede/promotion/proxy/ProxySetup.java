package dev.stampede.promotion.proxy;

import dev.stampede.input.InputException;
import dev.stampede.promotion.remap.MapRule;
import dev.stampede.promotion.remap.Remap;
import dev.stampede.promotion.remap.RemapReader;
import dev.stampede.units.Size;
import java.nio.file.Path;
import java.util.function.Consumer;

/** What is read and checked before a proxy starts. */
public final class ProxySetup {
  private ProxySetup() {}

  /** Reads a remap.config, and warns of rules that this proxy cannot serve as they are written. */
  public static Remap readRemap(Path file, Consumer<String> warn) {
    Remap remap = RemapReader.read(file, warn);
    remap.rules().stream()
        .map(MapRule::from)
        .filter(from -> from.secure())
        .forEach(
            from ->
                warn.accept(
                    file
                        + ": the proxy listens in plain HTTP, so only forward requests reach "
                        + from
                        + "."));
    return remap;
  }

  /**
   * Refuses a cache that does not fit. The collector keeps a third of the heap for young objects.
   */
  public static void checkHeap(ProxySettings settings) {
    double needed = 1.5 * settings.memoryBytes();
    if (needed > Runtime.getRuntime().maxMemory()) {
      throw new InputException(
              "a cache of "
                  + new Size(settings.cacheBytes())
                  + " with its lru lists needs a larger heap. Lower it or their --buckets, or set STAMPEDE_JAVA_OPTS=-Xmx"
                  + (long) Math.ceil(1.05 * needed / (1 << 20))
                  + "m.")
          .at("--cache-size");
    }
  }
}
