name: strict
max_lag: 30s
workloads:
  - {concurrency: 2, http: {url: 'http://127.0.0.1:1/bytes/10/x'}}
phases:
  - requests: 20
thresholds:
  - max < 1us
  - completed > 1000
  - errors < 1%
