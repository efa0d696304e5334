package dev.stampede.polygraph.pgl;

import dev.stampede.document.Content;
import dev.stampede.polygraph.pgl.language.Notes;
import dev.stampede.polygraph.pgl.language.SearchPath;
import dev.stampede.polygraph.plan.ForeignTrace;
import dev.stampede.text.NumberText;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** The traces that a workload's Robots name, each read once. */
final class ForeignTraces {
  private final SearchPath files;
  private final Notes notes;
  private final Map<Path, Content> read = new HashMap<>();
  private long bytes;

  ForeignTraces(SearchPath files, Notes notes) {
    this.files = files;
    this.notes = notes;
  }

  Content read(String name) {
    Content urls = read.computeIfAbsent(files.find(name), this::load);
    bytes += urls.length();
    Content.checkTotal(bytes);
    return urls;
  }

  private Content load(Path file) {
    Content urls = Content.ofFile(file);
    long skipped = ForeignTrace.read(urls, file.toString()).skipped();
    if (skipped > 0) {
      notes.add(file.toString(), "skipped " + NumberText.count(skipped, "line") + " with no URL.");
    }
    return urls;
  }
}
