# yaml-language-server: $schema=../schema/plan.schema.json
#
# A site with a long tail, through a proxy. docs/promotion.md simulates it, then runs it.
#
#   stampede simulate examples/promotion.yaml --cache-size 16MB
origin: {listen: 127.0.0.1:8080}
workloads:
  - name: web
    cache:
      url: http://127.0.0.1:3128
      objects: 200000
      zipf_exponent: 1
      size: exp(13KB)
      one_hit: 10%
phases:
  - {name: fill, requests: 20000, measured: false}
  - {name: steady, requests: 60000}
target_counters:
  - name: proxy
    url: http://127.0.0.1:3129/stats
    only: [proxy.hits, proxy.misses, proxy.bytes_written, proxy.evictions]
