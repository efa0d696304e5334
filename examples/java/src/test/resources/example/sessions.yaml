# yaml-language-server: $schema=../../../../../../schema/plan.schema.json
#
# A session store: small values, a few hot keys, and every value that is read is checked.
# The limits are wide enough for a busy build machine. Tighten them on a quiet one.
name: sessions
max_lag: 30s
workloads:
  - name: kv
    concurrency: 8
    rate: 500/s
    memcached:
      servers: [127.0.0.1:11211]
      value_size: 200
      keyspace: {keys: 200, popularity: zipf}
      verify: 100%
phases:
  - {name: steady, requests: 1000}
thresholds:
  - kv.get.service.p50 < 2s
  - errors = 0
