package dev.stampede.promotion;

import dev.stampede.promotion.remap.RemapFiles;
import dev.stampede.testing.ParserChecks;

class RemapParsersTest extends ParserChecks {
  RemapParsersTest() {
    super(
        "dev.stampede.promotion.**:dev.stampede.input.**:dev.stampede.units.**", new RemapFiles());
  }
}
