# Uses every section of a plan. It is read, and never run.
format: 1
name: every-section
seed: 7
threads: 2
pin: true
transport: epoll
idle_timeout: none
down_timeout: 5s
drain: 1s
max_lag: 100ms
on_node_loss: continue
log_limit: 10MB
workloads:
  - name: page
    concurrency: 8
    rate: 30/min
    arrival: even
    timeout: 2s
    node_labels: {zone: a}
    http:
      url: https://127.0.0.1:8443/form?x=1
      method: POST
      headers: {Content-Type: text/plain}
      body: {base64: AAEC}
      pipeline: 2
      ok_statuses: [404]
      hit_if: 'X-Cache: ^HIT'
      tls: {verify: false, server_name: localhost}
  - name: windows
    think_time: exp(5ms)
    memcached:
      servers: [127.0.0.1:11211, '[::1]:11212']
      protocol: binary
      sockets: 2
      reconnect: true
      mix: {get: 70%, set: 10%, add: 5%, delete: 5%, touch: 5%, incr: 5%}
      key_size: 16..100
      value_size: 80% 1..1000 + 20% 4KB
      multi_get: 4
      count: keys
      window: {size: 4096, overwrite: 0.5}
      expiry: {ttl: 'unif(30s,2min)', share: 10%, verify: true, slack: 3s}
      verify: 20%
      replication: {writers: 2, fan_out: true}
      tls: {}
      auth: {user: loader, password: unused}
  - name: shared
    rate: 20k/s
    memcached:
      servers: [127.0.0.1:11211]
      udp: gets
      preset: etc
      keyspace: {keys: 1000000, popularity: zipf, zipf_exponent: 0.9, name: shop}
      cache_aside: true
      preload: false
  - name: robots
    rate: 100/s
    polygraph:
      origins: [127.0.0.1:8080, 127.0.0.1:8081]
      proxies: [127.0.0.1:3128]
      url_form: host_in_path
      http_version: 1.0
      hit_ratio: 55%
      contents:
        - name: page
          weight: 3
          size: logn(25KB,10KB)
          cachable: 90%
          mime_type: text/html
          prefixes: {docs/: 1}
          extensions: {.html: 60, .htm: 40}
          life_cycle:
            length: norm(7d,1d)
            variance: 33%
            with_last_modified: 90%
            expires: [{from: now, plus: 1h, weight: 2}, {from: last_modified, plus: 1d}]
            birthday: 1d
          embeds: {image: 1}
          embedded_count: zipf(13)
        - {name: image, size: 'bins(1KB=3,2KB..8KB=1)', cachable: 80%, checksum: 1%}
      world: {type: Shop, id: one, prefilled: 100, capacity: 1000000, order: {number: 2, objects: 500}}
      popularity:
        model: zipf
        skew: 1.2
        working_set: 100000
        hot_set: {size: 1%, probability: 10%}
        prefer_small: 5%
      locality: {distance: exp(1000), delta: 2, depth: 10000}
      requests: {ims_200: 5%, ims_304: 10%, reload: 5%, head: 1%, post: 1%, put: 1%, body_size: 1KB}
      embed_recurrence: 90%
      aborts: 0.1%
      foreign: {urls: "http://127.0.0.1:8082/a\n", share: 10%}
      connections:
        uses: zipf(64)
        per_robot: 4
        idle_timeout: 15s
        sources: [127.0.0.2]
        ports: '2000:30000'
        socket_limit: 1000
        nagle: true
        linger: 1s
      ignore: [false_hits, stale_hits]
      dump: [error_head]
      server: {think_time: 10ms, connection_uses: 16, idle_connection_timeout: 15s, accept_limit: 8, seed: 2}
      sites:
        - {origins: [127.0.0.1:8081], contents: {image: 1}, server: {aborts: 1%}}
  - name: trace
    replay: {url: 'http://127.0.0.1:3128/bytes/{size}{path}', trace: "1 7 100\n2 8 200\n"}
  - name: columns
    replay: {url: 'http://127.0.0.1:3128/bytes/{size}{path}', trace: "7 1 100\n8 2 200\n", columns: 'key=1,time=2,size=3'}
  - name: list
    http:
      url: http://127.0.0.1:3128
      http_version: 2
      streams: 8
      expect: {status: 2xx, headers: [Via]}
      ranges: {share: 10%, offset: 'unif(0,1MB)', length: exp(10KB)}
      requests:
        - {name: home, url: /, weight: 9}
        - {name: order, url: '/orders/{n}', method: POST, body: item=7}
  - name: edge
    cache: {url: 'http://127.0.0.1:6081', preset: web, objects: 5000, churn: {every: 10min, objects: 50}}
  - name: leased
    memcached:
      servers: [127.0.0.1:11211]
      protocol: meta
      keyspace: {keys: 1000, name: leased}
      cache_aside: true
      fill: {delay: 5ms, leases: {ttl: 5s, retry: 20ms}}
  - name: hashes
    redis:
      servers: [127.0.0.1:6379]
      resp: 3
      keyspace: {keys: 1000, name: hashes}
      commands: [{send: 'HGET {key} field', share: 25%}]
      auth: {user: loader, password: unused}
origin: {listen: 127.0.0.1:8090, ttl: 1min, gzip: true, bandwidth: 100Mbit/s}
resolve: ['edge.example:127.0.0.1']
phases:
  - {name: launch, duration: 30s, load: 10%..100%, population: 0%..100%, measured: false}
  - {name: fill, fill: 2GB, recurrence: 5%, special_requests: 10%, await_working_set: true, measured: false}
  - {name: counted, requests: 1000, errors: 10}
  - {name: top, duration: 10min, successes: 1000000, errors: 5%}
  - {name: failing, duration: 1min, origin: {errors: 50%}}
thresholds:
  - shared.get.p99.9 < 2ms
  - page.service.p99 < 3ms
  - errors < 0.1%
  - stale_reads == 0
  - robots.hit_ratio > 50%
  - throughput >= 9.5k/s
target_counters:
  - {name: proxy, url: 'http://127.0.0.1:3129/stats', only: [proxy.]}
  - {name: kv, memcached: 127.0.0.1:11211, protocol: binary, tls: {verify: false}}
  - {name: info, redis: 127.0.0.1:6379}
  - {name: pool, socket: 127.0.0.1:22222, every: 5s}
  - {name: varnish, command: varnishstat -j}
