package dev.stampede.keyvalue.items;

import java.util.List;

/** The counters that key-value traffic adds to the engine's. Most have memaslap's names. */
public final class ItemCounters {
  /** The bytes of the keys and values that were stored, or got. */
  public static final String OBJECT_BYTES = "object_bytes";

  /** Keys whose value came back and was compared. */
  public static final String VERIFIED = "verified";

  /** Keys chosen for verification that were missing, though stored and not due to expire. */
  public static final String VERIFY_MISSES = "verify_misses";

  /** Misses on objects that still had more than the slack to live. */
  public static final String UNEXPIRED_UNGET = "unexpired_unget";

  /** Objects that a replica did not have, after another server had acknowledged them. */
  public static final String REPLICA_MISSES = "replica_misses";

  /** Objects that a replica had in an earlier version. */
  public static final String STALE_READS = "stale_reads";

  /** Deletes, touches, increments, decrements and each cas of a key that was not there. */
  public static final String NOT_FOUND = "not_found";

  /** Adds of a key that was there; replaces, appends and prepends of one that was not. */
  public static final String NOT_STORED = "not_stored";

  /** Sets that took the place of another command, since their client had nothing stored. */
  public static final String FORCED_SETS = "forced_sets";

  /** Sets of the mix that gave their place back to such a command. */
  public static final String SKIPPED_SETS = "skipped_sets";

  /** Datagrams that came early, late or twice. */
  public static final String PACKET_DISORDER = "packet_disorder";

  /** Datagrams that a reply was still short of at the timeout. */
  public static final String PACKET_DROP = "packet_drop";

  public static final String UDP_TIMEOUT = "udp_timeout";

  /** Connections that a server closed, or that a replica stopped answering on. */
  public static final String DISCONNECTS = "disconnects";

  /** Those of them that were opened again. */
  public static final String RECONNECTS = "reconnects";

  /** Each cas that was refused because the object had changed since its gets. */
  public static final String CAS_CONFLICTS = "cas_conflicts";

  /** Stores that a miss called for. */
  public static final String FILLS = "fills";

  /** Those of them whose key another client was filling already. */
  public static final String DUPLICATE_FILLS = "duplicate_fills";

  /** In its place when several nodes fill with sets, and each knows only of its own. */
  public static final String DUPLICATE_FILLS_WITHIN_NODES = "duplicate_fills_within_nodes";

  /** Misses that were not followed up, since too many were waiting. */
  public static final String FILLS_DROPPED = "fills_dropped";

  /** The times that a client got the right to fill a key. */
  public static final String LEASES_WON = "leases_won";

  /** The times that a client had to wait, since another had that right. */
  public static final String LEASE_WAITS = "lease_waits";

  /** Hits on a value that the server had marked stale. */
  public static final String STALE_HITS = "stale_hits";

  /** Replies that sent a request on to another server. */
  public static final String REDIRECTS = "redirects";

  /** The times that an event loop took a server off its ring. */
  public static final String EJECTIONS = "ejections";

  /** The times that it put one back. */
  public static final String REJOINS = "rejoins";

  /** Servers that the run started without. */
  public static final String DOWN_AT_START = "down_at_start";

  /** Requests of a trace whose key the protocol could not carry as logged. */
  public static final String KEYS_REWRITTEN = "keys_rewritten";

  /** Stores of a trace whose value was over the limit, and was sent at the limit. */
  public static final String VALUES_CUT = "values_cut";

  /** Those whose lifetime was. */
  public static final String TTLS_CUT = "ttls_cut";

  /** Each cas of a trace that no gets had fetched a token for. */
  public static final String CAS_WITHOUT_TOKEN = "cas_without_token";

  /** Increments and decrements of a trace that found a value that is no number. */
  public static final String NOT_NUMERIC = "not_numeric";

  /** Stores that failed because the server takes no value so large. */
  public static final String TOO_LARGE = "too_large";

  /** Misses that were not filled, since the trace logged no value for them either. */
  public static final String UNFILLED_MISSES = "unfilled_misses";

  /** Those that a threshold can name. None of them fails a run by itself. */
  public static final List<String> FOR_THRESHOLDS =
      List.of(
          VERIFY_MISSES,
          UNEXPIRED_UNGET,
          REPLICA_MISSES,
          STALE_READS,
          PACKET_DISORDER,
          PACKET_DROP,
          UDP_TIMEOUT,
          DISCONNECTS,
          CAS_CONFLICTS,
          FILLS,
          DUPLICATE_FILLS,
          DUPLICATE_FILLS_WITHIN_NODES,
          FILLS_DROPPED,
          LEASES_WON,
          LEASE_WAITS,
          STALE_HITS,
          REDIRECTS,
          EJECTIONS,
          REJOINS,
          DOWN_AT_START,
          KEYS_REWRITTEN,
          VALUES_CUT,
          TTLS_CUT,
          CAS_WITHOUT_TOKEN,
          NOT_NUMERIC,
          TOO_LARGE,
          UNFILLED_MISSES);

  private ItemCounters() {}

  /** The name under which one of several keyspaces has its part of a counter. */
  public static String ofKeyspace(String keyspace, String counter) {
    return "keyspace." + keyspace + "." + counter;
  }
}
