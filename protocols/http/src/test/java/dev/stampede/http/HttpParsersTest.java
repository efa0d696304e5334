package dev.stampede.http;

import dev.stampede.http.wire.HttpReplies;
import dev.stampede.testing.ParserChecks;

class HttpParsersTest extends ParserChecks {
  HttpParsersTest() {
    super("dev.stampede.http.**", new HttpReplies());
  }
}
