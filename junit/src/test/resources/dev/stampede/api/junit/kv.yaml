name: kv
max_lag: 30s
workloads:
  - {name: kv, concurrency: 2, memcached: {servers: ['127.0.0.1:1'], value_size: 20}}
phases:
  - requests: 60
