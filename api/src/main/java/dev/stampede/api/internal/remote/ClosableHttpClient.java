package dev.stampede.api.internal.remote;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.http.HttpClient;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The JDK's HTTP client, whose threads can be ended. Java 17 has no method for that. */
final class ClosableHttpClient {
  private static final ThreadGroup SELECTORS = new ThreadGroup("stampede-client");

  private final ExecutorService workers =
      Executors.newCachedThreadPool(new DefaultThreadFactory("stampede-client", true));
  private final HttpClient client;
  private final List<Thread> selectors;

  ClosableHttpClient(HttpClient.Builder builder) {
    // A client starts its selector in the group of the thread that builds it.
    synchronized (ClosableHttpClient.class) {
      List<Thread> before = selectors();
      client =
          CompletableFuture.supplyAsync(
                  builder.executor(workers)::build,
                  work -> new Thread(SELECTORS, work, "stampede-client").start())
              .join();
      selectors = selectors().stream().filter(thread -> !before.contains(thread)).toList();
    }
  }

  HttpClient client() {
    return client;
  }

  void close() {
    selectors.forEach(Thread::interrupt);
    try {
      for (Thread selector : selectors) {
        selector.join(1_000);
      }
      workers.shutdown();
      var unused = workers.awaitTermination(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      workers.shutdown();
      Thread.currentThread().interrupt();
    }
  }

  private static List<Thread> selectors() {
    Thread[] threads = new Thread[SELECTORS.activeCount() + 8];
    return Stream.of(threads)
        .limit(SELECTORS.enumerate(threads))
        .filter(thread -> thread.getName().endsWith("SelectorManager"))
        .toList();
  }
}
