package dev.stampede.api;

import dev.stampede.document.Secret;
import java.util.List;
import java.util.Map;

/** Gets, sets and any other commands to Redis or Valkey. */
public final class RedisWorkload extends KeyValueWorkload<RedisWorkload> {
  private RedisWorkload() {
    super("redis");
  }

  /** Aims at these servers, each written {@code host:port} or as a {@code redis://} URL. */
  public static RedisWorkload of(String... servers) {
    return new RedisWorkload().set("redis.servers", List.of(servers));
  }

  /** Learns from the servers who holds each slot of their cluster, and follows its redirects. */
  public RedisWorkload cluster() {
    return set("redis.cluster", true);
  }

  /** Chooses who answers reads in a cluster. The default is {@link Readers#PRIMARY}. */
  public RedisWorkload readFrom(Readers readers) {
    return set("redis.read_from", readers);
  }

  /** Chooses the version of the protocol, 2 or 3. The default is 2. */
  public RedisWorkload resp(int version) {
    return set("redis.resp", version);
  }

  /** Selects a database. The default is 0. */
  public RedisWorkload db(int index) {
    return set("redis.db", index);
  }

  /** Logs in with the server's one password, which is never saved. */
  public RedisWorkload auth(String password) {
    return set("redis.auth.password", Secret.of("password", password));
  }

  /** Logs in as a user of the server's ACL. The password is never saved. */
  public RedisWorkload auth(String user, String password) {
    return auth(password).set("redis.auth.user", user);
  }

  /**
   * Adds a command to the mix, such as {@code HGET {key} field}, with its share of the requests.
   * Each request fills in {@code {key}}, {@code {value}} and {@code {random:N}}.
   */
  public RedisWorkload command(String command, double share) {
    fields.add("redis.commands", Map.of("send", command, "share", SpecFields.percent(share)));
    return this;
  }

  /** The servers of a slot that answer reads. */
  public enum Readers {
    /** Its primary. */
    PRIMARY,
    /** Its replicas in turn, and the primary when it has none that answers. */
    REPLICA,
    /** Its primary and its replicas in turn. */
    ANY
  }
}
