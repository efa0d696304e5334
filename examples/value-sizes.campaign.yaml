# yaml-language-server: $schema=../schema/campaign.schema.json
#
# How does memcached's latency grow with the rate, for small and large values?
#
#   memcached -l 127.0.0.1 -m 256 &
#   stampede campaign examples/value-sizes.campaign.yaml --out runs/value-sizes
name: value-sizes
plan: memcached-latency.yaml
repeats: 3
cool_down: 2s
matrix:
  workloads.kv.memcached.value_size: [100, 8KB]
  workloads.kv.rate: [2k/s, 5k/s, 10k/s]
