image:
  # Build deploy/Dockerfile, and push it where the cluster can pull it.
  repository: stampede
  # Default: the chart's appVersion.
  tag: ""
  pullPolicy: IfNotPresent
  # Names of Secrets.
  pullSecrets: []

security:
  # Mutual TLS between members, and TLS with a token on the API. Without them, whoever can connect can send load.
  enabled: true
  # Existing Secrets. What is left empty is generated at the first install, and kept by upgrades.
  # These two go together, and hold ca.crt, tls.crt and tls.key from one CA.
  coordinatorSecret: ""
  nodeSecret: ""
  # Holds token.
  tokenSecret: ""
  # Further names or addresses for the generated certificate of the API.
  hosts: []

coordinator:
  storage:
    # False keeps the results, and the ids of the runs that were sent, only as long as the pod.
    persistent: true
    size: 10Gi
    # Default: the cluster's.
    className: ""
  # A CPU limit would stall the process in every period, and the stalls would show as latency.
  resources:
    requests: {cpu: 500m, memory: 1Gi}
    limits: {memory: 1Gi}
  extraArgs: []
  env: []
  podAnnotations: {}
  nodeSelector: {}
  tolerations: []
  affinity: {}

nodes:
  replicas: 2
  # Ranges that the nodes may send to, such as 10.0.0.0/8. Empty allows all.
  allowTargets: []
  # Ranges, beyond loopback, in which a plan's origin may listen on a node.
  allowOrigin: []
  # Takes the pod network out of the measurement. It allows one node a host, and the namespace
  # can then no longer be held to the restricted or baseline Pod Security profile.
  hostNetwork: false
  ports: {cluster: 7710, health: 7702}
  # ScheduleAnyway spreads the nodes over the hosts where it can; DoNotSchedule insists.
  spread: ScheduleAnyway
  # A node runs one event loop for each CPU that it requests, rounded up.
  resources:
    requests: {cpu: 1, memory: 1Gi}
    limits: {memory: 1Gi}
  extraArgs: []
  env: []
  podAnnotations: {}
  nodeSelector: {}
  tolerations: []
  affinity: {}

networkPolicy:
  enabled: true
  # NetworkPolicy peers that may reach the API, besides the Job. kubectl stampede needs none.
  apiClients: []
  # With nodes.hostNetwork, the ranges of the hosts' own addresses: no label selects such a pod.
  hostRanges: []

serviceMonitor:
  enabled: false
  interval: 5s
  labels: {}
  # The NetworkPolicy lets this namespace reach the API.
  prometheusNamespace: monitoring

# Something to aim a first run at.
targets:
  enabled: false
  memcached:
    image: docker.io/library/memcached:1.6-alpine
    megabytes: 256
    resources:
      requests: {cpu: 250m, memory: 384Mi}
      limits: {memory: 384Mi}
  origin:
    resources:
      requests: {cpu: 250m, memory: 512Mi}
      limits: {memory: 512Mi}
  proxy:
    cacheSize: 128MB
    # The end of its remap rule.
    plugin: "@plugin=cache_promote.so @pparam=--policy=lru @pparam=--hits=2"
    resources:
      requests: {cpu: 250m, memory: 1Gi}
      limits: {memory: 1Gi}

# Submits one plan or campaign, waits for it, and exits with its verdict.
job:
  enabled: false
  # The text of one of the two, as from --set-file job.plan=FILE. With neither, a short plan loads the targets above.
  plan: ""
  campaign: ""
  # Files that it names, as name: text.
  files: {}
  # In place of those three, a ConfigMap with a file for each key. This needs an id.
  existingConfigMap:
    name: ""
    key: plan.yaml
    # run or campaign.
    command: run
  # The coordinator runs no id twice. Default: a digest of the files and extraArgs.
  id: ""
  # How many nodes to wait for and run on. Default: nodes.replicas.
  nodes: 0
  wait: 10min
  resources:
    requests: {cpu: 100m, memory: 512Mi}
    limits: {memory: 512Mi}
  extraArgs: []
  env: []
  podAnnotations: {}
  nodeSelector: {}
  tolerations: []
  affinity: {}
