# yaml-language-server: $schema=../schema/plan.schema.json
#
# What a CDN receives: pages and images by popularity, and players that read films in segments. Every byte of the films
# is checked. Put a cache in front of the origin, and change the two URLs to the cache's address.
#
#   stampede serve origin --listen 127.0.0.1:8080 &
#   stampede run examples/http-cdn.yaml
workloads:
  - name: site
    rate: 200/s
    http:
      url: http://127.0.0.1:8080
      expect: {status: 200}
      requests:
        - {name: page, url: '/page/{uniform:1..50}', weight: 10, expect: {body: origin server}}
        - {name: image, url: '/bytes/20000/{zipf:100000:0.8}.jpg', weight: 90}
  - name: video
    concurrency: 10
    think_time: 500ms
    http:
      url: 'http://127.0.0.1:8080/bytes/20000000/{zipf:100:1}.mp4'
      ranges: {segment: 1MB, length: exp(8MB)}
phases:
  - {name: main, duration: 20s}
thresholds:
  - p99{name=image} < 50ms
  - video.first_byte.p99 < 100ms
  - ranges_ignored == 0
