# What an editor shows for each field, by the record that declares it. After a change: stampede schema --out schema
fields:
  json_counter_address:
    url: A page of JSON or of Prometheus text, whose numbers are the counters.
  socket_counter_address:
    socket: A port or Unix socket that sends JSON or Prometheus text and closes, as twemproxy's does.
  command_counter_address:
    command: A shell command that prints JSON or Prometheus text, such as varnishstat -j. A standing cluster refuses it.
  traffic:
    http: One HTTP request over and over, or a list of them.
    replay: The requests of a trace, in order.
  http:
    url: An http:// or https:// URL, whose path may hold {n}, {uniform:1..1000} or {zipf:100000:0.8}. With a list of requests, their base URL.
    method: The request's method.
    body: The request's body, as text or from a file.
    request_file: "A file of requests: one URL a line, vegeta's targets, CSV or HAR. A saved plan has its requests in its place."
    order: How the next request of a list is chosen. Left out, it is weighted if any request has a weight.
    file_notes: What was left out of the request file. Stampede writes this in a saved plan.
    requests: A list of requests, in place of the one.
  request:
    name: What results and thresholds call it. A list has at most 64 different names.
    weight: How often it is sent, relative to the others. Left out, 1.
    method: Left out, the section's; or POST, with a body.
    url: A whole URL, or a path to add to the section's. It may hold templates.
    headers: Added to the section's, in place of those of the same name.
    body: The request's body, as text or from a file.
    expect: What its reply must have. Each field replaces the section's.
  replay:
    url: The cache. A line's path is added to it, or replaces {path}; its size replaces {size}.
    file: A trace of any size. A standing cluster is sent it before the run.
    trace: In place of file, a trace of up to 16MB that travels in the plan.
    forward: Request lines name the whole URL, as a forward proxy expects.
    speed: Sends each line when it is due by the log, this many times as fast, such as 1x or 10x. The log plays once. It takes the place of a rate.
    methods: The methods to send, such as POST, or all. Unless it names GET or HEAD, those are sent too.
  http_settings:
    headers: Names and values. A value may hold ${NAME}, which is read from the environment, and templates such as {n}.
    keep_alive: False opens a connection for each request.
    pipeline: Requests in flight on each connection.
    ok_statuses: Statuses of 400 and above that count as successes.
    hit_if: "NAME: REGEX. A reply is a hit when the expression is found in that header, and otherwise a miss. Left out, the headers of well-known caches are read."
    expect: What every reply must have. One that does not fails the run, unless a threshold on errors allows it.
    ranges: Makes GETs ask for parts of their objects.
    tls: How the target's certificate is checked.
  version_settings:
    http_version: "1.1, or 2: by ALPN over TLS, and by prior knowledge in the clear."
    streams: With HTTP/2, the requests in flight on each connection, held to the limit of the server.
  expect:
    status: The status must be one of these, such as 200 or 2xx.
    headers: "Each NAME must be there. With NAME: VALUE, the value must be found in it, as text or as a regular expression."
    body: Texts that the body must hold.
  ranges:
    share: The share of GETs that ask for a range, or of objects that are played.
    offset: Where a range starts, such as unif(0,1GB). Left out, anywhere in the object; for a player, its start.
    length: How many bytes a range holds, or a player reads. Left out, the rest of the object.
    segment: Makes a player, which reads each object in consecutive ranges of this size.
