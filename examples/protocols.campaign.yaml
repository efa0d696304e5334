# yaml-language-server: $schema=../schema/campaign.schema.json
#
# Which of memcached's protocols serves the most requests, and what does pipelining add?
#
#   memcached -l 127.0.0.1 &
#   stampede campaign examples/protocols.campaign.yaml
name: protocols
plan:
  workloads:
    - name: kv
      concurrency: 16
      memcached: {servers: [127.0.0.1:11211], value_size: 100}
  phases:
    - {name: warmup, duration: 3s, measured: false}
    - {name: steady, duration: 5s}
repeats: 3
shuffle: true
matrix:
  workloads.kv.memcached.protocol: [text, meta, binary]
  workloads.kv.memcached.pipeline: [1, 16]
