package dev.stampede.redis;

import dev.stampede.redis.codec.RespReplies;
import dev.stampede.testing.ParserChecks;

class RedisParsersTest extends ParserChecks {
  RedisParsersTest() {
    super("dev.stampede.redis.**:dev.stampede.keyvalue.**", new RespReplies());
  }
}
