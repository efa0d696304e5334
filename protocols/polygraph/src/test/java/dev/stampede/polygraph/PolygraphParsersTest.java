package dev.stampede.polygraph;

import dev.stampede.polygraph.origin.OriginRequests;
import dev.stampede.testing.ParserChecks;

class PolygraphParsersTest extends ParserChecks {
  PolygraphParsersTest() {
    super("dev.stampede.polygraph.**:dev.stampede.http.**", new OriginRequests());
  }
}
