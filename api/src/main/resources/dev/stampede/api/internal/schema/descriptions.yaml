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
    thresholds: Conditions on the measured phases, written [SCOPE.]METRIC OP VALUE, as in kv.get.p99 < 2ms or errors < 0.1%.
    target_counters: Where to read the target's own counters, before the run and as each phase ends.
    threads: Event loops on each node. Left out, one a core.
    pin: Keep each event loop on a core of its own, and the other threads on the cores that are left. Needs Linux and taskset.
    gather: Let a busy event loop wait for a few replies at once, which are timed by when they arrived.
    transport: How sockets are driven. auto takes the first that loads.
    idle_timeout: Abort when requests wait this long and no node reads a byte.
    down_timeout: Abort when a workload gets no reply, and cannot connect, for this long.
    drain: How long requests in flight at the end may take before they count as unfinished.
    max_lag: How late the generator itself may be before the run is invalid.
    on_node_loss: continue moves a lost node's share to the others, and makes the run invalid.
    log_limit: Stop appending to the interval logs at this size. The result still covers the whole run.
  counter_source:
    name: What the result calls this source.
    url: A page of JSON whose numbers are the counters.
    memcached: In place of a URL, a server that answers stats.
    only: Keeps the counters whose names start with one of these.
    protocol: The protocol in which memcached is asked. Left out, that of the workload that names the same server, or else text.
    tls: How the source's certificate is checked. For memcached it turns TLS on; left out, as in the workload that names the same server.
    auth: The login for memcached. Left out, that of the workload that names the same server.

  phase:
    name: What the result calls this phase.
    load: A factor on every rate, or a straight ramp such as 10%..100%.
    population: The share of the clients that is active, or a ramp. Each keeps its part of the rate.
    recurrence: A factor, or a ramp, on the chance that a polygraph robot repeats an object.
    special_requests: A factor, or a ramp, on a polygraph robot's share of conditional, reload, HEAD, POST and PUT requests.
    await_working_set: Goes on past the goal until every polygraph workload's working set has reached its limit.
    measured: False leaves the phase out of the total, the thresholds and the verdict.
  goal:
    duration: Ends the phase after this time.
    requests: Ends the phase after exactly this many requests, over all workloads and nodes.
    successes: Ends the phase after exactly this many completed requests.
    fill: Ends the phase after this many bytes of cachable misses by polygraph workloads.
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
  traffic:
    http: One HTTP/1.1 request, over and over.
    memcached: Gets, sets and other commands to memcached servers.
    polygraph: Robots that ask a cache for the objects of a traffic model, and check each reply.
    replay: The GET and HEAD requests of a trace, in order.
  tls:
    ca: PEM certificates to trust in place of the system's.
    verify: False accepts any certificate.
    server_name: The name to send in SNI and to expect in the certificate.

  http:
    url: An http:// or https:// URL.
    method: The request's method.
    headers: &headers Names and values. A value may hold ${NAME}, which is read from the environment.
    body: The request's body, as text or from a file.
    keep_alive: False opens a connection for each request.
    pipeline: &pipeline Requests in flight on each connection.
    ok_statuses: &ok_statuses Statuses of 400 and above that count as successes.
    hit_if: &hit_if "NAME: REGEX. A reply is a hit when the expression is found in that header, and otherwise a miss. Left out, the headers of well-known caches are read."
    tls: &tls How the target's certificate is checked.
  replay:
    url: The cache. A line's path is added to it, or replaces {path}; its size replaces {size}.
    file: A trace of any size, which each node reads under this name.
    trace: In place of file, a trace of up to 16MB that travels in the plan.
    forward: Request lines name the whole URL, as a forward proxy expects.
    headers: *headers
    pipeline: *pipeline
    ok_statuses: *ok_statuses
    hit_if: *hit_if
    tls: *tls

  memcached:
    servers: Each as host:port.
    protocol: Which of memcached's protocols is spoken.
    udp: Which requests go over UDP, to the same port number.
    sockets: Connections from each client to each of its servers, used in turn.
    pipeline: Requests that a client has in flight.
    reconnect: Whether a connection that the server closed is opened again.
    multi_get: Keys in each get.
    count: keys makes a multi-get count once for each key toward the rate and the goals.
    window: Gives each client objects of its own, as memaslap does. The default when there is no keyspace.
    keyspace: One set of keys that every client on every node shares.
    preload: Store the objects before the first phase. Left out, for a keyspace without cache_aside and for a mix with no sets.
    cache_aside: Set each key that missed.
    expiry: Gives objects a lifetime. Left out, nothing expires.
    verify: The share of keys got whose value is compared with what was stored.
    replication: Treats the servers as copies of each other.
    tls: Connect with TLS. An empty section checks the certificate against the system's roots.
    auth: A login. SASL PLAIN in the binary protocol, and memcached's own form in the other two.
  profile:
    preset: Defaults for mix, key_size and value_size.
    mix: The share of each command, adding up to 100%.
    key_size: From 16 to 250 bytes, as in 64 or 16..100.
    value_size: As in 1KB, exp(2KB) or 80% 1..1000 + 20% 4KB.
  mix:
    get: The share of gets. A multi-get counts once for each key.
    set: The share of sets.
    add: The share of adds.
    delete: The share of deletes.
    touch: The share of touches.
    incr: The share of increments, which work on counters of their own.
  window:
    size: Objects that each client remembers.
    overwrite: The share of sets that give a stored key a new value.
  keyspace:
    keys: How many keys there are.
    popularity: How a request's key is chosen.
    zipf_exponent: The key of rank n is chosen in proportion to 1/n to this power.
    name: Runs with the same name and sizes use the same keys and values.
  lifetimes:
    ttl: A time or a distribution, sent in whole seconds from 1s to 30d.
    share: The share of stores and touches that carry a lifetime.
    verify: Check that objects last their lifetime and no longer. Not for a keyspace.
    slack: How far either way a lifetime may be off.
  replication:
    writers: How many of the servers, from the first, take writes.
    fan_out: Write to every writer, for servers that do not replicate.
  credentials:
    user: The user's name.
    password: It may be ${NAME}, which is read from the environment. It is never saved.

  polygraph:
    origins: The servers that URLs name, each as host:port.
    proxies: Where requests go, robot by robot in turn. With none, they go to the origins.
    url_form: How a request line names its object. Left out, absolute towards a proxy and relative otherwise.
    tls: Makes the URLs https, through CONNECT when there is a proxy.
    http_version: The version that robots speak.
    requests: The shares of requests that are not plain GETs.
    embed_recurrence: The share of embedded objects that are fetched.
    aborts: The share of basic requests on which a robot hangs up, partway through the reply.
    foreign: URLs from a trace, in place of some or all of the model's.
    connections: How robots open, share and close connections.
    ignore: Findings that are counted, and do not fail their request.
    hit_if: "NAME: REGEX. Tells hits from misses when the origin is not Stampede's. Left out, the headers of well-known caches are read."
    dump: Parts of messages to show on the console.
    offline: Makes the requests without sending them.
    server: How the origins behave under stampede serve origin --plan.
    sites: Origins that serve their own mix of contents, or behave in their own way.
  traffic_model:
    hit_ratio: The hit ratio to offer, which is recurrence times cachability. Give this or recurrence.
    recurrence: The share of requests that repeat an object. Give this or hit_ratio.
    contents: The kinds of object.
    world: The set of URLs.
    popularity: Which of the known objects a repeat asks for.
    locality: Plans each object's next visit a number of requests ahead. The hit ratio does not change.
  content_type:
    name: What embeds and sites call this type.
    weight: Its relative share of direct requests. 0 for a type that is only embedded.
    size: A size or a distribution.
    cachable: The share of its replies that may be cached. Left out, a direct request always is, and an embedded object follows its container.
    mime_type: Its Content-Type.
    prefixes: Starts of its paths, and their weights.
    extensions: Ends of its paths, and their weights.
    life_cycle: How its objects change. Left out, they never do.
    checksum: The share of its objects that carry Content-MD5.
    embeds: The names of the types that it contains, and their weights.
    embedded_count: How many objects each contains. A count or a distribution.
  life_cycle:
    length: The time between an object's modifications. A time or a distribution.
    variance: How far a modification may stray from its place, as a share of half a cycle.
    with_last_modified: The share of objects that tell when they were modified.
    expires: Weighted rules for the Expires header. Left out, the next modification; with none, there is no such header.
    birthday: When the first cycle starts, after 1970. Left out, anywhere in one cycle.
  expiry:
    from: The instant that the rule counts from.
    plus: How long after it the object expires.
    weight: The rule's relative share of the objects.
  world:
    type: The first part of each path.
    id: The second part of each path. Left out, every run gets a fresh one, so that no cache has seen its URLs.
    urls: Paths or URLs, one a line, that stand for the first objects.
    unique_urls: Makes every request a new URL, with a counter that starts here.
    order: Asks for the same objects in another order.
    prefilled: How many cachable objects an earlier run has put in the cache.
    capacity: The number of objects after which no new one is introduced.
  order:
    number: Which shuffle. 1 is the natural order.
    objects: How many successive objects are shuffled together.
  popularity:
    model: With zipf, the newest object is the most popular.
    skew: For zipf, P(rank up to k) = (ln(k+1) / ln(n+1))^(1/skew).
    working_set: Only this many of the newest objects are repeated.
    working_set_after: The working set stops growing this long into the run.
    hot_set: A part of the working set that draws extra repeats.
    prefer_small: The share of repeats that take the smallest of nine neighbours, which lowers the byte hit ratio.
  hot_set:
    size: Its share of the working set.
    probability: The share of repeats that are sent to it.
  locality:
    distance: Requests from one visit to the next. A count or a distribution.
    delta: How many requests a visit may be moved to either side.
    depth: The longest distance that is planned.
  request_mix:
    ims_200: The share of If-Modified-Since requests that are meant to get the object.
    ims_304: The share of If-Modified-Since requests that are meant to get a 304.
    reload: The share of requests that tell the cache to fetch the object again.
    head: The share of HEAD requests.
    post: The share of POST requests.
    put: The share of PUT requests.
    body_size: The size of a POST's or a PUT's body.
  foreign_trace:
    urls: A line gives its first http:// URL, so an access log will do.
    share: The share of objects that are taken from the trace.
  robot_connections:
    uses: &uses Requests that a connection carries before it is closed. Left out, no limit.
    per_robot: The most connections that one robot has open.
    pool: Makes the robots share this many connections, over the whole cluster.
    pool_grows: Lets the pool open more when it needs them.
    idle_timeout: &idle How long an unused connection stays open. Left out, for ever.
    sources: Local addresses, which robots take in turn. A node uses those that it has.
    ports: Local ports to bind, as in 1024:30000.
    socket_limit: The most sockets that a node may hold. Reaching it aborts the run.
  socket_options:
    nagle: Whether Nagle's algorithm is on.
    linger: How long a close may wait for unsent bytes.
  origin_behaviour:
    think_time: The pause before each reply. A time or a distribution.
    connection_uses: *uses
    idle_connection_timeout: *idle
    http_version: The version that the origin speaks.
    accept_limit: The most connections that are accepted at a time.
    aborts: The share of basic requests whose reply the origin cuts short.
    seed: Varies objects' sizes and life cycles, and the origin's own random choices.
  site:
    origins: Some of the workload's origins.
    contents: By type, the weight of each of these origins among those that serve it. Left out, they serve every type.
    server: Takes the place of the workload's server section for these origins.
