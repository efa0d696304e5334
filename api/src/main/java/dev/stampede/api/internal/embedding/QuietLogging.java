package dev.stampede.api.internal.embedding;

import org.slf4j.LoggerFactory;

/** Keeps SLF4J from warning on the console that the application has no logging provider. */
public final class QuietLogging {
  private static final String VERBOSITY = "slf4j.internal.verbosity";

  private static boolean done;

  private QuietLogging() {}

  /** Call it before Akka or Netty loads. SLF4J reads the property once, so it need not stay set. */
  public static synchronized void setUp() {
    if (!done && System.getProperty(VERBOSITY) == null) {
      System.setProperty(VERBOSITY, "ERROR");
      try {
        var unused = LoggerFactory.getILoggerFactory();
      } finally {
        System.clearProperty(VERBOSITY);
      }
    }
    done = true;
  }
}
