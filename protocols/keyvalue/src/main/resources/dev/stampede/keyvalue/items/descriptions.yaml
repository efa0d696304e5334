# What an editor shows for each field, by the record that declares it. After a change: stampede schema --out schema
fields:
  key_value_settings:
    pipeline: Requests that a client has in flight.
    reconnect: Whether a connection that the server closed is opened again.
    count: keys makes a multi-get count once for each key toward the rate and the goals.
    window: Gives each client objects of its own, as memaslap does. The default when there is no keyspace.
    keyspace: One set of keys that every client on every node shares.
    preload: Store the objects before the first phase. Left out, for a keyspace without cache_aside and for a mix with no sets.
    cache_aside: Set each key that missed.
    expiry: Gives objects a lifetime. Left out, nothing expires.
    verify: The share of keys got whose value is compared with what was stored.
    replication: Treats the servers as copies of each other.
    multi_get: Keys in each get, as in 10, 1..20 or exp(8).
    keyspaces: Several keyspaces, each with its own weight, sizes and ttl.
    fill: What happens between a miss and the set of its key. It needs cache_aside and a keyspace.
    weights: Each server's part of the keys, in the order of the servers.
    on_server_loss: eject moves a lost server's keys to the others, until it answers a probe.
    eject_after: The failures in a row that eject a server. Left out, 2.
    probe_interval: How often an ejected server is tried again. Left out, 1s.
    speed: Sends each line of the trace when it is due, as in 1x or 10x. Left out, its times are not used.
    accept_down: Start although some of the servers take no connection.
  profile:
    preset: Defaults for mix, key_size and value_size.
    mix: The share of each command, adding up to 100%.
    key_format: How keys are spelt, as in user:profile:{n}. {n:8} pads the number to 8 digits. In place of key_size.
    key_size: From 16 to 250 bytes, as in 64 or 16..100. In a keyspace, keys can be shorter.
    values: What values are made of.
    trace: A file whose commands, keys, sizes and lifetimes are sent, in place of a mix.
    append_size: What each append or prepend adds to a value.
    value_size: As in 1KB, exp(2KB) or 80% 1..1000 + 20% 4KB.
  mix:
    get: The share of gets. A multi-get counts once for each key.
    set: The share of sets.
    add: The share of adds.
    delete: The share of deletes.
    touch: The share of touches.
    incr: The share of increments, which work on counters of their own.
    decr: The share of decrements, which work on the same counters.
    gets: The share of gets that also fetch the token for a cas.
    cas: The share of sets that follow a gets, and are refused if the object has changed. At most that of gets.
    replace: The share of sets that need the key to be there.
    append: The share of appends.
    prepend: The share of prepends.
    gat: The share of gets that also give a new lifetime.
  window:
    size: Objects that each client remembers.
    overwrite: The share of sets that give a stored key a new value.
  keyspace:
    keys: How many keys there are.
    popularity: How a request's key is chosen.
    zipf_exponent: The key of rank n is chosen in proportion to 1/n to this power.
    name: Runs with the same name and sizes use the same keys and values. Each of several keyspaces needs its own.
    weight: Its share of the requests among several keyspaces, as a part of all their weights.
    key_format: In place of the workload's key_format or key_size.
    key_size: In place of the workload's key_format or key_size.
    value_size: In place of the workload's.
    ttl: In place of the workload's expiry.ttl.
  lifetimes:
    ttl: A time or a distribution, sent in whole seconds from 1s to 30d.
    share: The share of stores and touches that carry a lifetime.
    verify: Check that objects last their lifetime and no longer. Not for a keyspace.
    slack: How far either way a lifetime may be off.
  replication:
    writers: How many of the servers, from the first, take writes.
    fan_out: Write to every writer, for servers that do not replicate.
  fill_policy:
    delay: The backend's time between a miss and its set, as in 20ms or exp(20ms).
    on_top: Send fills on top of the rate, and not as part of it.
    command: With add, the server refuses duplicate fills, so they are counted on any number of nodes.
    leases: Let one client fill a key while the others wait. An empty section has the defaults.
  lease_policy:
    ttl: How long the others give that client, in whole seconds.
    retry: How long a client waits before it asks again.
    stale: Deletes only mark a value stale, and clients take it while another fills.
