# What an editor shows for each field, by the record that declares it. After a change: stampede schema --out schema
fields:
  campaign:
    format: The version of this format.
    name: The campaign's name. Left out, the file's name.
    plan: A plan's file, relative to this one, or the plan itself.
    matrix: The axes. Each is a plan path, or nodes, with a list of values; or any name with named choices of paths, nodes and env.
    repeats: How often each point runs. Each repeat takes the next seed.
    shuffle: Takes each round's points in another order, which follows from the seed.
    cool_down: Idle time ahead of every run but the first, and after its before command.
    before: A shell command that precedes each run, on the machine where the campaign was started.
    after: A shell command that follows each run, on the machine where the campaign was started.
    command_timeout: How long before or after may take.
  plan:
    format: The version of this format.
    name: The run's name. Left out, the file's name.
    seed: With the same plan and node count, each client makes the same random choices.
    workloads: Populations of clients. They all run at once.
    phases: The stretches of the run, in order. Each needs a goal, such as a duration or requests.
    thresholds: Conditions on the measured phases, written [SCOPE.]METRIC[{FILTER}] OP VALUE, as in kv.get.p99 < 2ms, errors < 0.1% or first_byte.p99{status=200} < 50ms.
    target_counters: Where to read the target's own counters, before the run and as each phase ends.
    threads: Event loops on each node. Left out, one a core, or fewer when the rates need fewer.
    pin: Keep each event loop on a core of its own, and the other threads on the cores that are left. Needs Linux and taskset.
    gather: Let a busy event loop wait for a few replies at once, which are timed by when they arrived.
    transport: How sockets are driven. auto takes the first that loads.
    idle_timeout: Abort when requests wait this long and no node reads a byte.
    down_timeout: Abort when a workload gets no reply, and cannot connect, for this long.
    drain: How long requests in flight at the end may take before they count as unfinished.
    max_lag: How late the generator itself may be before the run is invalid.
    on_node_loss: continue moves a lost node's share to the others, and makes the run invalid.
    jit_warmup: The longest that a node may spend on warming its JIT compiler against a stub before the run. Left out, up to 3s with a rate, and 150ms without.
    log_limit: Stop appending to the interval logs at this size. The result still covers the whole run.
    origin: An origin server that starts and stops with the run, and whose counts give the offload.
    resolve: Addresses to use for some names in place of DNS, each NAME:ADDR or NAME:PORT:ADDR.
  origin:
    listen: Where the cache expects its origin. Several addresses are dealt to the origin's nodes in turn.
    node_labels: The labels that a node must have to serve the origin.
    nodes: How many nodes serve it. Left out, all that have the labels, or one if there are no labels.
    dedicated: Whether the origin's nodes send no load.
    threads: The origin's own event loops on each of its nodes.
  counter_source:
    name: What the result calls this source.
    only: Keeps the counters whose names start with one of these.
    every: How often it is sampled for the charts, in whole seconds; 0 for never. Left out, each second, unless it is a URL on a port under load.
    tls: How the source's certificate is checked. For memcached it turns TLS on; left out, as in the workload that names the same server.
  phase:
    name: What the result calls this phase.
    load: A factor on every rate, or a straight ramp such as 10%..100%.
    population: The share of the clients that is active, or a ramp. Each keeps its part of the rate.
    measured: False leaves the phase out of the total, the thresholds and the verdict.
  goal:
    duration: Ends the phase after this time.
    requests: Ends the phase after exactly this many requests, over all workloads and nodes.
    successes: Ends the phase after exactly this many completed requests.
    fill: Ends the phase after this many bytes of cachable misses by polygraph workloads.
    until: Ends the phase once a figure has settled, as in p99 +- 5% or hit_ratio level. The duration is its limit.
    errors: A count, or a share such as 5%. Reaching it ends the whole run as failed.
    preload: Ends the phase when every memcached client has stored its objects.
  workload:
    name: Letters, digits, dashes and underscores. Thresholds and results use it.
    concurrency: Clients, over all nodes.
    rate: Requests fall due on this schedule, over all nodes, whatever the target does. Left out, each client waits for its reply.
    arrival: How the rate's requests are spaced. Left out, poisson.
    think_time: Without a rate, a client's pause after each reply. A time or a distribution.
    timeout: How long a request may take, from the send to the end of the reply.
    node_labels: On a standing cluster, the labels that a node must have to carry this workload.
  tls:
    ca: PEM certificates to trust in place of the system's.
    verify: False accepts any certificate.
    server_name: The name to send in SNI and to expect in the certificate.
    cert: The PEM client certificate, and then those of its issuers.
    key: "Its PEM private key, as {file: PATH} or ${VARIABLE}. It is never saved."
    resume: Whether a new connection offers an earlier session.
    engine: What encrypts. auto takes BoringSSL where it loads and suits the server, and otherwise the JDK.
  trace_layout:
    log_format: The nginx or Apache format string that the trace was written with.
    columns: Which column is which field, by number or name, such as key=5,size=4,time=2.
