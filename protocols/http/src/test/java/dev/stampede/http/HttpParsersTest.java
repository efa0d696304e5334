package dev.stampede.http;

import dev.stampede.http.client.Http2Replies;
import dev.stampede.http.wire.HttpReplies;
import dev.stampede.testing.ParserChecks;

class HttpParsersTest extends ParserChecks {
  HttpParsersTest() {
    super("dev.stampede.http.**", new HttpReplies(), new Http2Replies());
  }
}
