# What an editor shows for each field, by the record that declares it. After a change: stampede schema --out schema
fields:
  memcached_counter_address:
    memcached: In place of a URL, a server that answers stats.
    protocol: The protocol in which memcached is asked. Left out, that of the workload that names the same server, or else text.
    auth: The login for memcached. Left out, that of the workload that names the same server.
  traffic:
    memcached: Gets, sets and other commands to memcached servers.
  memcached:
    servers: Each as host:port or unix:/path.
    protocol: Which of memcached's protocols is spoken.
    udp: Which requests go over UDP, to the same port number.
    sockets: Connections from each client to each of its servers, used in turn.
    tls: Connect with TLS. An empty section checks the certificate against the system's roots.
    auth: A login. SASL PLAIN in the binary protocol, and memcached's own form in the other two.
  credentials:
    user: The user's name.
    password: It may be ${NAME}, which is read from the environment. It is never saved.
