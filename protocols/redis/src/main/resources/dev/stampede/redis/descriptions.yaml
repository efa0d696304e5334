# What an editor shows for each field, by the record that declares it. After a change: stampede schema --out schema
fields:
  redis_counter_address:
    redis: In place of a URL, a Redis or Valkey server that answers INFO.
    redis_auth: The login for Redis. Left out, that of the workload that names the same server, or else of one with cluster.
  traffic:
    redis: Gets, sets and any other commands to Redis or Valkey servers, or to a cluster of them.
  redis:
    servers: Each as host:port, unix:/path, or a redis:// or rediss:// URL. With cluster, any of the cluster's servers.
    cluster: Learn from the servers who holds each slot, and follow their redirects.
    read_from: In a cluster, which of a slot's servers answer reads.
    resp: The version of the protocol, 2 or 3.
    db: The database to select.
    sockets: Connections from each client to each of its servers, used in turn.
    commands: Commands of your own. They take their shares, and the mix takes the rest.
    tls: Connect with TLS. An empty section checks the certificate against the system's roots.
    auth: What AUTH is given.
  extra_command:
    send: The command, as redis-cli takes it. Each request fills in {key}, {value} and {random:N}.
    share: Its share of the requests.
    name: Its operation in results and thresholds. Left out, the command's name in lower case.
  redis_login:
    user: A user of the server's ACL. Left out, the password is that of requirepass.
    password: It may be ${NAME}, which is read from the environment. It is never saved.
