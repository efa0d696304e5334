# A secured cluster, and something to aim it at. From this directory:
#
#   docker compose build
#   docker compose up --detach --wait --scale node=4 coordinator node memcached origin proxy
#   docker compose exec coordinator stampede memcached memcached:11211 --coordinator localhost --out runs/first
#   docker compose cp coordinator:/var/lib/stampede/runs/first .

x-stampede: &stampede
  image: stampede:0.1.0
  pull_policy: never
  read_only: true
  # Netty loads its native transports from here.
  tmpfs: ["/tmp:exec"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  mem_limit: 1g
  ulimits:
    nofile: 262144
  restart: unless-stopped
  stop_grace_period: 45s
  depends_on:
    certs: {condition: service_completed_successfully}

services:
  # Builds the image, and makes the certificates and the token once.
  certs:
    image: stampede:0.1.0
    build: {context: .., dockerfile: deploy/Dockerfile}
    entrypoint: [sh, -c]
    command: ["test -d /etc/stampede/node || stampede certs /etc/stampede --host coordinator"]
    network_mode: none
    volumes: ["certs:/etc/stampede"]

  coordinator:
    <<: *stampede
    command: [coordinator, --bind=0.0.0.0:7700, --advertise=coordinator:7700, --api=0.0.0.0:7701, --data=data]
    environment:
      STAMPEDE_CERTS: /etc/stampede/coordinator
    ports: ["127.0.0.1:7701:7701"]
    volumes: ["certs:/etc/stampede:ro", "results:/var/lib/stampede"]

  node:
    <<: *stampede
    command: [node, --join=coordinator:7700, --health=127.0.0.1:7702, --certs=/etc/stampede/node]
    volumes: ["certs:/etc/stampede:ro"]
    deploy: {replicas: 2}
    # Healthy once it has joined. The image has no HTTP client but bash.
    healthcheck:
      test:
        - CMD
        - bash
        - -c
        - exec 3<>/dev/tcp/127.0.0.1/7702 && printf 'GET /readyz HTTP/1.0\r\n\r\n' >&3 && head -n 1 <&3 | grep -q ' 200 '
      interval: 3s
      start_period: 60s

  memcached:
    image: docker.io/library/memcached:1.6-alpine
    command: [memcached, --memory-limit=256, --conn-limit=16384]
    restart: unless-stopped

  origin:
    <<: *stampede
    command: [serve, origin, --listen=0.0.0.0:8080]

  proxy:
    <<: *stampede
    command: [serve, proxy, --listen=0.0.0.0:3128, --remap=/etc/remap.config, --cache-size=128MB]
    volumes: ["./remap.config:/etc/remap.config:ro"]

volumes:
  certs:
  results:
