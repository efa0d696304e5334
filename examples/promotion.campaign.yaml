# yaml-language-server: $schema=../schema/campaign.schema.json
#
# Which promotion policy gives a small cache the best hit ratio? Each run gets a new, empty proxy.
# With stampede on the PATH:
#
#   stampede serve origin --listen 127.0.0.1:8080 &
#   stampede campaign examples/promotion.campaign.yaml
name: promotion
plan:
  workloads:
    - name: web
      concurrency: 32
      rate: 500/s
      polygraph:
        origins: [127.0.0.1:8080]
        proxies: [127.0.0.1:3128]
        hit_ratio: 55%
        popularity: {model: zipf}
  phases:
    - {name: fill, duration: 15s, measured: false}
    - {name: steady, duration: 15s}
repeats: 3
matrix:
  policy:
    always: {}
    chance: {env: {PLUGIN: '@plugin=cache_promote.so @pparam=--policy=chance @pparam=--sample=10%'}}
    lru: {env: {PLUGIN: '@plugin=cache_promote.so @pparam=--policy=lru @pparam=--hits=2'}}
before: |
  cd "$CAMPAIGN_DIR"
  echo "map http://127.0.0.1:8080/ http://127.0.0.1:8080/ $PLUGIN" > remap.config
  : > proxy.log
  stampede serve proxy --listen 127.0.0.1:3128 --remap remap.config --cache-size 8MB >> proxy.log 2>&1 &
  echo $! > proxy.pid
  until grep -q 'proxy listening' proxy.log; do kill -0 $!; sleep 0.2; done
after: |
  kill "$(cat "$CAMPAIGN_DIR/proxy.pid")"
command_timeout: 1min
