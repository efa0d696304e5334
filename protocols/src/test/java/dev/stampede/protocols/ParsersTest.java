package dev.stampede.protocols;

import dev.stampede.protocols.http.HttpReplies;
import dev.stampede.protocols.memcached.MemcachedReplies;
import dev.stampede.protocols.memcached.StrayDatagrams;
import dev.stampede.testing.ParserChecks;

class ParsersTest extends ParserChecks {
  ParsersTest() {
    super(
        "dev.stampede.protocols.**",
        new HttpReplies(),
        new MemcachedReplies(),
        new StrayDatagrams());
  }
}
