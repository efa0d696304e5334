package dev.stampede.trace;

import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The line at which a {@link TraceReader} stands. It changes as the reader advances, and only
 * {@link #target} and {@link #toRequest} allocate. The parts are those of {@link TraceRequest}.
 */
public final class TraceEntry {
  TraceRequest request = new TraceRequest("GET", "", 200, OptionalLong.empty());

  TraceEntry() {}

  /** A well-mixed hash of the object's host, path and query, or of its key. */
  public long identity() {
    long hash = 0;
    for (char c : request.url().toString().toCharArray()) {
      hash = (hash ^ c) * 0x9e3779b97f4a7c15L;
      hash ^= hash >>> 32;
    }
    return hash;
  }

  public String method() {
    return request.method();
  }

  public String target() {
    return request.target();
  }

  public @Nullable TraceOperation operation() {
    return request.operation();
  }

  public int status() {
    return request.status();
  }

  public boolean hasSize() {
    return request.size().isPresent();
  }

  public long size() {
    return request.size().orElse(0);
  }

  public boolean hasTime() {
    return request.micros().isPresent();
  }

  public long micros() {
    return request.micros().orElse(0);
  }

  public long keySize() {
    return request.keySize().orElse(0);
  }

  public long ttlSeconds() {
    return request.ttlSeconds().orElse(0);
  }

  public long bodySize() {
    return request.bodySize().orElse(0);
  }

  public long count() {
    return request.count();
  }

  /** A copy that stays as it is. */
  public TraceRequest toRequest() {
    return request;
  }
}
