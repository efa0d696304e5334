package dev.stampede.keyvalue.replay;

import dev.stampede.feed.TraceLines;
import dev.stampede.keyvalue.items.Command;
import dev.stampede.keyvalue.items.KeyValueSettings;
import dev.stampede.keyvalue.items.KeyValueTraffic;
import dev.stampede.keyvalue.items.LineLimits;
import dev.stampede.random.KeyedRandom;
import dev.stampede.trace.TraceOperation;
import dev.stampede.trace.TraceReader;
import dev.stampede.trace.TraceRequest;
import java.nio.file.Path;

/**
 * Reads a trace as key-value commands. In a trace with no operations, each GET and HEAD is a get.
 */
public final class KeyValueLines implements TraceLines {
  private final KeyValueSettings settings;
  private final LineLimits limits;
  private final Path file;

  public KeyValueLines(KeyValueTraffic traffic, Path file) {
    settings = traffic.settings();
    limits = traffic.lineLimits();
    this.file = file;
  }

  @Override
  public TraceReader open() {
    return TraceReader.open(file, settings.layout());
  }

  @Override
  public int requests(TraceRequest line) {
    boolean sent =
        line.operation() != null || line.method().equals("GET") || line.method().equals("HEAD");
    return sent ? (int) Math.min(line.count(), Integer.MAX_VALUE) : 0;
  }

  @Override
  public long key(TraceRequest line) {
    return LoggedKey.hash(keyText(line));
  }

  @Override
  public LoggedCommand prepare(TraceRequest line) {
    Command command = commandOf(line);
    LoggedKey key = new LoggedKey(keyText(line), line.keySize().orElse(0), limits);
    return new LoggedCommand(command, key, valueLength(line, command, key), ttlSeconds(line, key));
  }

  static Command commandOf(TraceRequest line) {
    TraceOperation operation = line.operation();
    return operation == null ? Command.GET : Command.of(operation);
  }

  static String keyText(TraceRequest line) {
    return line.host().isEmpty() ? line.target() : line.host() + line.target();
  }

  private long valueLength(TraceRequest line, Command command, LoggedKey key) {
    if (line.size().isPresent()) {
      return line.size().getAsLong();
    }
    return command.extendsValue()
        ? settings.profile().appendSize().bytes()
        : settings.profile().valueSize().sample(new KeyedRandom().reset(key.hash(), 0));
  }

  // Traces log 0 for a read, which says nothing of its object's lifetime.
  static boolean hasLifetime(TraceRequest line) {
    return line.ttlSeconds().isPresent()
        && (line.ttlSeconds().getAsLong() > 0 || !commandOf(line).reads());
  }

  private long ttlSeconds(TraceRequest line, LoggedKey key) {
    if (hasLifetime(line)) {
      return Math.max(0, line.ttlSeconds().getAsLong());
    }
    return settings.lifetimes().sampleSeconds(new KeyedRandom().reset(key.hash(), 1));
  }
}
