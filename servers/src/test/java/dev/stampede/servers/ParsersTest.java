package dev.stampede.servers;

import dev.stampede.servers.memcached.MemcachedRequests;
import dev.stampede.servers.origin.OriginRequests;
import dev.stampede.testing.ParserChecks;

class ParsersTest extends ParserChecks {
  ParsersTest() {
    super(
        "dev.stampede.servers.**:dev.stampede.world.**",
        new OriginRequests(),
        new MemcachedRequests());
  }
}
