format: 1
name: http
seed: 1
workloads:
  - name: http
    concurrency: 16
    rate: 100/s
    arrival: even
    timeout: 5s
    http:
      url: http://127.0.0.1:45187/
      method: GET
      keep_alive: true
      pipeline: 1
phases:
  - name: main
    duration: 1min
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
