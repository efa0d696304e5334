# yaml-language-server: $schema=../schema/plan.schema.json
#
# Robots on a site with a long tail, through a proxy. docs/promotion.md simulates it, then runs it.
#
#   stampede simulate examples/promotion.yaml --cache-size 16MB
workloads:
  - name: web
    polygraph:
      origins: [127.0.0.1:8080]
      proxies: [127.0.0.1:3128]
      recurrence: 100%
      contents: [{size: exp(13KB), cachable: 90%}]
      world: {prefilled: 200000, capacity: 200000} # a fixed catalogue with Zipf popularity
phases:
  - {name: fill, requests: 20000, measured: false}
  - {name: steady, requests: 60000}
target_counters:
  - name: proxy
    url: http://127.0.0.1:3129/stats
    only: [proxy.hits, proxy.misses, proxy.bytes_written, proxy.evictions]
