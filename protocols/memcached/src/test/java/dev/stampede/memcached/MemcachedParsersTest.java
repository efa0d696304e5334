package dev.stampede.memcached;

import dev.stampede.memcached.codec.MemcachedReplies;
import dev.stampede.memcached.codec.StrayDatagrams;
import dev.stampede.memcached.memaslap.ConfigFiles;
import dev.stampede.memcached.server.MemcachedRequests;
import dev.stampede.testing.ParserChecks;

class MemcachedParsersTest extends ParserChecks {
  MemcachedParsersTest() {
    super(
        "dev.stampede.memcached.**:dev.stampede.keyvalue.**",
        new MemcachedReplies(),
        new StrayDatagrams(),
        new MemcachedRequests(),
        new ConfigFiles());
  }
}
