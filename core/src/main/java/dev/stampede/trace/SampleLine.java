package dev.stampede.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

/** One of a trace's first lines, from which its format is told. */
record SampleLine(String text, long number, boolean comment) {
  /** The line's fields, or none if it does not have the splitter's form. */
  Cells split(Splitter splitter) {
    Cells cells = new Cells();
    byte[] bytes = text.getBytes(UTF_8);
    cells.clear(bytes);
    if (!splitter.split(bytes, 0, bytes.length, cells)) {
      cells.clear(bytes);
    }
    return cells;
  }
}
