format: 1
name: limit
seed: 1
workloads:
  - name: kv
    concurrency: 2
    rate: 200/s
    arrival: even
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
      value_size: 100B
      multi_get: 1
      count: requests
      window:
        size: 10240
        overwrite: 0%
      preload: false
      cache_aside: false
      verify: 0%
phases:
  - name: main
    duration: 2s
    preload: false
    load: 100%
    population: 100%
    recurrence: 100%
    special_requests: 100%
    await_working_set: false
    measured: true
pin: false
transport: auto
idle_timeout: 10s
down_timeout: 3s
drain: 2s
max_lag: 30s
on_node_loss: abort
