package dev.stampede.coordinator.live;

import dev.stampede.document.Scalars;

/** The metrics that {@code /metrics} has. Each is named {@code stampede_} and its name here. */
enum MetricFamily {
  NODES(Type.GAUGE, "Nodes, by state."),
  QUEUED_RUNS(Type.GAUGE, "Runs that have not ended, the one that is going included."),
  RUNS(Type.COUNTER, "Runs that have ended, by verdict."),
  RUN_PHASE(Type.GAUGE, "1 for the phase that a run is in."),
  REQUESTS_IN_FLIGHT(Type.GAUGE, "Requests that were sent and await their reply."),
  REQUESTS_WAITING(Type.GAUGE, "Requests that are due and wait for a free client."),
  CONNECTIONS(Type.GAUGE, "Open connections."),
  REQUESTS_SCHEDULED(Type.COUNTER, "Requests that came due."),
  REQUESTS_LATE(
      Type.COUNTER, "Requests that the generator itself made later than the plan allows."),
  REQUESTS(Type.COUNTER, "Requests whose fate is known, by outcome."),
  ERRORS(Type.COUNTER, "Requests that failed, by kind."),
  LOOKUPS(Type.COUNTER, "Lookups in the cache, as hits and misses."),
  OFFERED_LOOKUPS(Type.COUNTER, "The hits and misses that an ideal cache would have had."),
  READ_BYTES(Type.COUNTER, "Bytes read from targets."),
  WRITTEN_BYTES(Type.COUNTER, "Bytes written to targets."),
  ORIGIN_REQUESTS(Type.COUNTER, "Requests that reached the run's own origin."),
  ORIGIN_BYTES(Type.COUNTER, "Bytes of bodies that the run's own origin sent."),
  ORIGIN_NOT_MODIFIED(Type.COUNTER, "Requests that the run's own origin answered with 304."),
  RESPONSE_SECONDS(
      Type.HISTOGRAM, "From the instant that a request was due to the end of its reply."),
  SERVICE_SECONDS(Type.HISTOGRAM, "From the send to the end of the reply."),
  SEND_LAG_SECONDS(Type.HISTOGRAM, "From the instant that a request was due to its send."),
  OWN_LAG_SECONDS(Type.HISTOGRAM, "The part of the send lag that was the generator's doing."),
  FIRST_BYTE_SECONDS(
      Type.HISTOGRAM, "From the instant that a request was due to the first byte of its reply."),
  CONNECT_SECONDS(Type.HISTOGRAM, "The time to establish a connection, before any TLS."),
  HANDSHAKE_SECONDS(Type.HISTOGRAM, "The time of a TLS handshake."),
  MULTI_GET_SECONDS(
      Type.HISTOGRAM, "From the instant that a multi-get was due to the end of its last reply."),
  LOOKUP_SECONDS(Type.HISTOGRAM, "The response times of hits and of misses, apart."),
  NODE_COMPLETED(Type.COUNTER, "Requests that a node completed."),
  NODE_BUSY_SECONDS(
      Type.COUNTER, "Time that a node's busiest event loop ran, or waited for a core."),
  NODE_GC_SECONDS(Type.COUNTER, "Time that a node spent in garbage collection."),
  NODE_THROTTLED_SECONDS(Type.COUNTER, "Time that a node's control group was denied the CPU."),
  NODE_STALLED_SECONDS(
      Type.COUNTER, "Time past the plan's lag limit that a closed loop did not run.");

  enum Type {
    COUNTER,
    GAUGE,
    HISTOGRAM
  }

  final Type type;
  final String help;

  MetricFamily(Type type, String help) {
    this.type = type;
    this.help = help;
  }

  /** The format adds {@code _total} to a counter's. */
  String metricName() {
    return "stampede_" + Scalars.format(this);
  }
}
