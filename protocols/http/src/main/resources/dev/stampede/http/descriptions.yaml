# What an editor shows for each field, by the record that declares it. After a change: stampede schema --out schema
fields:
  json_counter_address:
    url: A page of JSON whose numbers are the counters.
  traffic:
    http: One HTTP/1.1 request, over and over.
    replay: The GET and HEAD requests of a trace, in order.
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
