# yaml-language-server: $schema=../schema/plan.schema.json
#
# Does a web server recover from a spike of ten times its usual load? Compare the first phase with the last.
#
#   stampede serve origin --listen 127.0.0.1:8080 &
#   stampede run examples/http-spike.yaml
workloads:
  - name: web
    concurrency: 128
    rate: 500/s
    http: {url: 'http://127.0.0.1:8080/'}
phases:
  - {name: warmup, duration: 5s, load: 10%..100%, measured: false}
  - {name: usual, duration: 10s}
  - {name: spike, duration: 5s, load: 1000%}
  - {name: recovery, duration: 10s}
thresholds:
  - errors < 0.1%
  - unsent < 0.1%
