format: 1
name: every-section
seed: 7
workloads:
  - name: page
    concurrency: 8
    rate: 0.5/s
    arrival: even
    timeout: 2s
    node_labels:
      zone: a
    http:
      url: https://127.0.0.1:8443/form?x=1
      method: POST
      headers:
        Content-Type: text/plain
      body:
        base64: AAEC
      keep_alive: true
      pipeline: 2
      ok_statuses:
        - 404
      tls:
        verify: false
        server_name: localhost
  - name: windows
    concurrency: 16
    think_time: exp(5ms)
    timeout: 5s
    memcached:
      servers:
        - 127.0.0.1:11211
        - '[::1]:11212'
      protocol: binary
      udp: never
      sockets: 2
      pipeline: 1
      reconnect: true
      preset: memaslap
      mix:
        get: 70%
        set: 10%
        add: 5%
        delete: 5%
        touch: 5%
        incr: 5%
      key_size: 16B..100B
      value_size: 80% 1B..1000B + 20% 4KB
      multi_get: 4
      count: keys
      window:
        size: 4096
        overwrite: 50%
      preload: false
      cache_aside: false
      expiry:
        ttl: unif(30s,2min)
        share: 10%
        verify: true
        slack: 3s
      verify: 20%
      replication:
        writers: 2
        fan_out: true
      tls:
        verify: true
      auth:
        user: loader
        password: ${STAMPEDE_PASSWORD}
  - name: shared
    concurrency: 16
    rate: 20000/s
    arrival: etc
    timeout: 5s
    memcached:
      servers:
        - 127.0.0.1:11211
      protocol: text
      udp: gets
      sockets: 1
      pipeline: 1
      reconnect: true
      preset: etc
      mix:
        get: 96.7742%
        set: 3.2258%
        add: 0%
        delete: 0%
        touch: 0%
        incr: 0%
      key_size: etc_keys
      value_size: etc_values
      multi_get: 1
      count: requests
      keyspace:
        keys: 1000000
        popularity: zipf
        zipf_exponent: 0.9
        name: shop
      preload: false
      cache_aside: true
      verify: 0%
  - name: robots
    concurrency: 16
    rate: 100/s
    arrival: poisson
    timeout: 5s
    polygraph:
      origins:
        - 127.0.0.1:8080
        - 127.0.0.1:8081
      proxies:
        - 127.0.0.1:3128
      url_form: host_in_path
      http_version: 1.0
      hit_ratio: 55%
      contents:
        - name: page
          weight: 3
          size: logn(25KB,10KB)
          cachable: 90%
          mime_type: text/html
          prefixes:
            docs/: 1
          extensions:
            .html: 60
            .htm: 40
          life_cycle:
            length: norm(7d,1d)
            variance: 33%
            with_last_modified: 90%
            expires:
              - from: now
                plus: 1h
                weight: 2
              - from: last_modified
                plus: 1d
                weight: 1
            birthday: 1d
          checksum: 0%
          embeds:
            image: 1
          embedded_count: zipf(13)
        - name: image
          weight: 1
          size: bins(1KB=3,2KB..8KB=1)
          cachable: 80%
          checksum: 1%
      world:
        type: Shop
        id: one
        order:
          number: 2
          objects: 500
        prefilled: 100
        capacity: 1000000
      popularity:
        model: zipf
        skew: 1.2
        working_set: 100000
        hot_set:
          size: 1%
          probability: 10%
        prefer_small: 5%
      locality:
        distance: exp(1000)
        delta: 2
        depth: 10000
      requests:
        ims_200: 5%
        ims_304: 10%
        reload: 5%
        head: 1%
        post: 1%
        put: 1%
        body_size: 1KB
      embed_recurrence: 90%
      aborts: 0.1%
      foreign:
        urls: |
          http://127.0.0.1:8082/a
        share: 10%
      connections:
        uses: zipf(64)
        per_robot: 4
        pool_grows: false
        idle_timeout: 15s
        sources:
          - 127.0.0.2
        ports: 2000:30000
        socket_limit: 1000
        nagle: true
        linger: 1s
      ignore:
        - false_hits
        - stale_hits
      dump:
        - error_head
      offline: false
      server:
        think_time: 10ms
        connection_uses: 16
        idle_connection_timeout: 15s
        http_version: 1.1
        accept_limit: 8
        aborts: 0%
        nagle: false
        seed: 2
      sites:
        - origins:
            - 127.0.0.1:8081
          contents:
            image: 1
          server:
            http_version: 1.1
            aborts: 1%
            nagle: false
            seed: 1
  - name: trace
    concurrency: 16
    timeout: 5s
    replay:
      url: http://127.0.0.1:3128/bytes/{size}{path}
      trace: |
        1 7 100
        2 8 200
      forward: false
      pipeline: 1
phases:
  - name: launch
    duration: 30s
    preload: false
    load: 10%..100%
    population: 0%..100%
    recurrence: 100%
    special_requests: 100%
    await_working_set: false
    measured: false
  - name: fill
    fill: 2GB
    preload: false
    load: 100%
    population: 100%
    recurrence: 5%
    special_requests: 10%
    await_working_set: true
    measured: false
  - name: counted
    requests: 1000
    errors: 10
    preload: false
    load: 100%
    population: 100%
    recurrence: 100%
    special_requests: 100%
    await_working_set: false
    measured: true
  - name: top
    duration: 10min
    successes: 1000000
    errors: 5%
    preload: false
    load: 100%
    population: 100%
    recurrence: 100%
    special_requests: 100%
    await_working_set: false
    measured: true
thresholds:
  - shared.get.p99.9 < 2ms
  - page.service.p99 < 3ms
  - errors < 0.1%
  - stale_reads == 0
  - robots.hit_ratio > 50%
  - throughput >= 9.5k/s
target_counters:
  - name: proxy
    url: http://127.0.0.1:3129/stats
    only:
      - proxy.
  - name: kv
    memcached: 127.0.0.1:11211
threads: 2
pin: true
transport: epoll
idle_timeout: none
down_timeout: 5s
drain: 1s
max_lag: 100ms
on_node_loss: continue
log_limit: 10MB
