package dev.stampede.results.export;

import dev.stampede.document.Scalars;
import dev.stampede.results.RunResult;
import dev.stampede.results.VerdictText;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * Results as JUnit XML: a suite for each run, with a case for each threshold and one for the
 * verdict, and its notes as the suite's output. A run that was aborted or invalid is an error and
 * not a failure, since it says nothing of the target.
 */
public final class JunitXml {
  private static final Pattern NOT_IN_XML =
      Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

  private enum CaseOutcome {
    SUCCESS,
    FAILURE,
    ERROR
  }

  private record Case(String name, CaseOutcome ending, String message) {}

  private final XMLStreamWriter xml;

  private JunitXml(XMLStreamWriter xml) {
    this.xml = xml;
  }

  public static String of(String name, List<RunResult> runs) {
    StringWriter text = new StringWriter();
    try {
      new JunitXml(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text))
          .document(name, runs);
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  private static List<Case> cases(RunResult run) {
    CaseOutcome ending =
        switch (run.verdict()) {
          case PASSED -> CaseOutcome.SUCCESS;
          case FAILED -> CaseOutcome.FAILURE;
          case ABORTED, INVALID -> CaseOutcome.ERROR;
        };
    String verdict = (VerdictText.of(run) + ". " + String.join(" ", run.reasons())).strip();
    return Stream.concat(
            Stream.of(new Case("verdict", ending, verdict)),
            run.thresholds().stream()
                .map(
                    each ->
                        new Case(
                            each.threshold(),
                            each.passed()
                                ? CaseOutcome.SUCCESS
                                : each.ownLag() ? CaseOutcome.ERROR : CaseOutcome.FAILURE,
                            "measured: " + each.shown())))
        .toList();
  }

  private void document(String name, List<RunResult> runs) throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    open(0, "testsuites");
    attribute("name", name);
    counts(runs.stream().flatMap(run -> cases(run).stream()).toList());
    for (RunResult run : runs) {
      suite(run);
    }
    close(0);
    xml.close();
  }

  private void suite(RunResult run) throws XMLStreamException {
    List<Case> cases = cases(run);
    String seconds = String.format(Locale.ROOT, "%.3f", run.total().seconds());
    open(1, "testsuite");
    attribute("name", run.name());
    counts(cases);
    attribute("time", seconds);
    attribute("timestamp", run.started().replaceFirst("(\\.\\d+)?Z$", ""));
    for (Case each : cases) {
      open(2, "testcase");
      attribute("classname", run.name());
      attribute("name", each.name);
      attribute("time", each.name.equals("verdict") ? seconds : "0");
      if (each.ending == CaseOutcome.SUCCESS) {
        open(3, "system-out");
      } else {
        open(3, Scalars.format(each.ending));
        attribute("message", each.message);
      }
      xml.writeCharacters(legal(each.message));
      xml.writeEndElement();
      close(2);
    }
    if (!run.notes().isEmpty()) {
      open(2, "system-out");
      xml.writeCharacters(legal(String.join("\n", run.notes())));
      xml.writeEndElement();
    }
    close(1);
  }

  private void counts(List<Case> cases) throws XMLStreamException {
    attribute("tests", cases.size());
    attribute(
        "failures", cases.stream().filter(each -> each.ending == CaseOutcome.FAILURE).count());
    attribute("errors", cases.stream().filter(each -> each.ending == CaseOutcome.ERROR).count());
  }

  private void open(int depth, String element) throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
    xml.writeStartElement(element);
  }

  private void close(int depth) throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
    xml.writeEndElement();
  }

  private void attribute(String name, Object value) throws XMLStreamException {
    xml.writeAttribute(name, legal(value.toString()));
  }

  /** XML cannot hold some characters, even escaped. */
  private static String legal(String text) {
    return NOT_IN_XML.matcher(text).replaceAll("?");
  }
}
