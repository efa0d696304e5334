# yaml-language-server: $schema=../schema/plan.schema.json
#
# What latency do clients see from memcached at a steady rate, with a few hot keys?
#
#   memcached -l 127.0.0.1 &
#   stampede run examples/memcached-latency.yaml
#   stampede search examples/memcached-latency.yaml    # the highest rate that holds the thresholds
workloads:
  - name: kv
    concurrency: 64
    rate: 5k/s
    memcached:
      servers: [127.0.0.1:11211]
      value_size: 512
      keyspace: {keys: 10000, popularity: zipf}
phases:
  - {name: warmup, duration: 3s, measured: false}
  - {name: steady, duration: 10s}
thresholds:
  - kv.get.p99 < 10ms
  - errors < 0.1%
