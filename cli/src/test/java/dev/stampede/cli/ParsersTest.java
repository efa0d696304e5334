package dev.stampede.cli;

import dev.stampede.cli.memaslap.ConfigFiles;
import dev.stampede.cli.promotion.RemapFiles;
import dev.stampede.testing.ParserChecks;

class ParsersTest extends ParserChecks {
  ParsersTest() {
    super("dev.stampede.**", new ConfigFiles(), new RemapFiles());
  }
}
