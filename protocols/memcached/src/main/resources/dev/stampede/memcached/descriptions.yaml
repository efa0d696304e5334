# What an editor shows for each field, by the record that declares it. After a change: stampede schema --out schema
fields:
  memcached_counter_address:
    memcached: In place of a URL, a server that answers stats.
    protocol: The protocol in which memcached is asked. Left out, that of the workload that names the same server, or else text.
    auth: The login for memcached. Left out, that of the workload that names the same server.
  traffic:
    memcached: Gets, sets and other commands to memcached servers.
  memcached:
    servers: Each as host:port.
    protocol: Which of memcached's protocols is spoken.
    udp: Which requests go over UDP, to the same port number.
    sockets: Connections from each client to each of its servers, used in turn.
    pipeline: Requests that a client has in flight.
    reconnect: Whether a connection that the server closed is opened again.
    multi_get: Keys in each get.
    count: keys makes a multi-get count once for each key toward the rate and the goals.
    window: Gives each client objects of its own, as memaslap does. The default when there is no keyspace.
    keyspace: One set of keys that every client on every node shares.
    preload: Store the objects before the first phase. Left out, for a keyspace without cache_aside and for a mix with no sets.
    cache_aside: Set each key that missed.
    expiry: Gives objects a lifetime. Left out, nothing expires.
    verify: The share of keys got whose value is compared with what was stored.
    replication: Treats the servers as copies of each other.
    tls: Connect with TLS. An empty section checks the certificate against the system's roots.
    auth: A login. SASL PLAIN in the binary protocol, and memcached's own form in the other two.
  profile:
    preset: Defaults for mix, key_size and value_size.
    mix: The share of each command, adding up to 100%.
    key_size: From 16 to 250 bytes, as in 64 or 16..100.
    value_size: As in 1KB, exp(2KB) or 80% 1..1000 + 20% 4KB.
  mix:
    get: The share of gets. A multi-get counts once for each key.
    set: The share of sets.
    add: The share of adds.
    delete: The share of deletes.
    touch: The share of touches.
    incr: The share of increments, which work on counters of their own.
  window:
    size: Objects that each client remembers.
    overwrite: The share of sets that give a stored key a new value.
  keyspace:
    keys: How many keys there are.
    popularity: How a request's key is chosen.
    zipf_exponent: The key of rank n is chosen in proportion to 1/n to this power.
    name: Runs with the same name and sizes use the same keys and values.
  lifetimes:
    ttl: A time or a distribution, sent in whole seconds from 1s to 30d.
    share: The share of stores and touches that carry a lifetime.
    verify: Check that objects last their lifetime and no longer. Not for a keyspace.
    slack: How far either way a lifetime may be off.
  replication:
    writers: How many of the servers, from the first, take writes.
    fan_out: Write to every writer, for servers that do not replicate.
  credentials:
    user: The user's name.
    password: It may be ${NAME}, which is read from the environment. It is never saved.
