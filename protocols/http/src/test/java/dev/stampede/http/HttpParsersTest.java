package dev.stampede.http;

import dev.stampede.http.checks.CheckedReplies;
import dev.stampede.http.client.Http2Replies;
import dev.stampede.http.files.RequestFiles;
import dev.stampede.http.wire.HttpReplies;
import dev.stampede.testing.ParserChecks;

class HttpParsersTest extends ParserChecks {
  HttpParsersTest() {
    super(
        "dev.stampede.http.**",
        new HttpReplies(),
        new CheckedReplies(),
        new RequestFiles(),
        new Http2Replies());
  }
}
