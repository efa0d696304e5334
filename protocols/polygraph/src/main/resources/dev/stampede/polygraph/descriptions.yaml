# What an editor shows for each field, by the record that declares it. After a change: stampede schema --out schema
fields:
  polygraph_phase:
    recurrence: A factor, or a ramp, on the chance that a polygraph robot repeats an object.
    special_requests: A factor, or a ramp, on a polygraph robot's share of conditional, reload, HEAD, POST and PUT requests.
    await_working_set: Goes on past the goal until every polygraph workload's working set has reached its limit.
  traffic:
    polygraph: Robots that ask a cache for the objects of a traffic model, and check each reply.
    cache: GETs for a catalogue of objects with Zipf popularity, through a cache that has Stampede's origin behind it.
  cache:
    url: The cache. Its path comes before every object's.
    forward_to: The origin's host:port, which every request then names, as a forward proxy expects. Squid is recognised without it.
    probe: Whether one request goes first, and ends the run unless it reaches the origin.
    accept_gzip: The share of requests that accept gzip.
  catalogue:
    preset: A class of CDN traffic, which fills in objects, zipf_exponent, size and one_hit where they are left out.
    objects: The number of objects. Left out, the preset's or 100,000.
    zipf_exponent: The object of rank k is requested in proportion to 1/k to this power. Left out, the preset's or 0.8.
    size: A size or a distribution. Left out, the preset's or logn(20KB,30KB).
    one_hit: The share of requests for objects that are never requested again. Left out, the preset's or 0.
    churn: Replaces the most popular objects with new ones as the run goes.
    id: Runs with the same id ask for the same URLs. Left out, each run has its own.
  churn:
    every: How long an object keeps its rank.
    objects: How many ranks from the top are replaced. Left out, 1% of the catalogue.
  polygraph:
    origins: The servers that URLs name, each as host:port.
    proxies: Where requests go, robot by robot in turn. With none, they go to the origins.
    url_form: How a request line names its object. Left out, absolute towards a proxy and relative otherwise.
    tls: Makes the URLs https.
    tunnel: With tls and proxies, false speaks TLS to the proxy itself, as to a reverse proxy or CDN, and true asks it for a CONNECT tunnel.
    headers: Added to every request. Host, User-Agent and Accept replace the robots' own.
    http_version: "The version that robots speak: 1.0, 1.1 or 2."
    streams: With HTTP/2, the requests in flight on each connection, held to the limit of the server.
    requests: The shares of requests that are not plain GETs.
    expect: What every reply must have, as in an http section.
    ranges: Makes some basic requests ask for parts of their objects, as in an http section.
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
  origin_phase:
    origin: How the plan's origin behaves in this phase alone. What is left out is as in the origin section.
  origin_conditions:
    delay: The origin's pause before each reply. A time or a distribution.
    bandwidth: The most that the origin sends over all its connections, as in 100Mbit/s, 10MB/s or unlimited.
    errors: The share of requests that the origin answers with its error status.
    error_status: The status of those errors, from 500 to 599. Left out, 503.
  reply_rules:
    ttl: How long objects stay fresh, in whole seconds. Left out, 10min in a catalogue, and otherwise by the life cycle or a year.
    stale_while_revalidate: How long past its TTL a cache may serve an object while it refreshes it.
    stale_if_error: How long past its TTL a cache may serve an object when the origin fails.
    cache_control: The whole Cache-Control header of cachable objects, in place of ttl and the stale times.
    etag: Whether replies carry an ETag.
    last_modified: Whether replies carry Last-Modified.
    gzip: Whether objects of up to 1MB vary on Accept-Encoding, and are compressed for those who accept gzip.
