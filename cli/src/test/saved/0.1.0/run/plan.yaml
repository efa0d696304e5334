format: 1
name: mixed
seed: 1
workloads:
  - name: kv
    concurrency: 4
    rate: 200/s
    arrival: poisson
    timeout: 5s
    memcached:
      servers:
        - 127.0.0.1:43707
      protocol: text
      udp: never
      sockets: 1
      pipeline: 1
      reconnect: true
      preset: memaslap
      mix:
        get: 90%
        set: 10%
        add: 0%
        delete: 0%
        touch: 0%
        incr: 0%
      key_size: 64B
      value_size: 1KB
      multi_get: 1
      count: requests
      window:
        size: 10240
        overwrite: 0%
      preload: false
      cache_aside: false
      verify: 100%
  - name: web
    concurrency: 4
    rate: 100/s
    arrival: poisson
    timeout: 5s
    http:
      url: http://127.0.0.1:45187/
      method: GET
      headers:
        Authorization: ${STAMPEDE_AUTHORIZATION}
      keep_alive: true
      pipeline: 1
phases:
  - name: warmup
    requests: 100
    preload: false
    load: 100%
    population: 100%
    recurrence: 100%
    special_requests: 100%
    await_working_set: false
    measured: false
  - name: steady
    requests: 600
    preload: false
    load: 100%
    population: 100%
    recurrence: 100%
    special_requests: 100%
    await_working_set: false
    measured: true
thresholds:
  - errors = 0
  - kv.get.p99 < 30s
target_counters:
  - name: kv
    memcached: 127.0.0.1:43707
    only:
      - cmd_get
      - cmd_set
pin: false
transport: auto
idle_timeout: 10s
down_timeout: 3s
drain: 2s
max_lag: 30s
on_node_loss: abort
