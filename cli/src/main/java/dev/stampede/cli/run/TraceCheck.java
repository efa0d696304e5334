package dev.stampede.cli.run;

import dev.stampede.http.files.RequestFileReader;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import dev.stampede.trace.TraceField;
import dev.stampede.trace.TraceFindings;
import dev.stampede.trace.TraceLayout;
import dev.stampede.trace.TraceReader;
import dev.stampede.trace.profile.TrafficProfile;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code stampede check} for a log or trace: how it is read, and what its traffic is like. */
final class TraceCheck {
  private static final int HEAD_BYTES = 1 << 16;
  private static final Pattern OTHER_EXTENSION = Pattern.compile("(?is).*\\.(ya?ml|pg|har)");
  private static final Pattern PLAN_FIELD =
      Pattern.compile(
          "(?m)(^|[{,]\\s*+|^ ++)[\"']?(workloads|phases|matrix)[\"']? *+:\\s*+[-\\[{#\\w]");
  private static final Pattern YAML_START =
      Pattern.compile("\\s*+(\\z|#(?!Version|Fields|Software)|-[- ]|\\{|\\[\\D|[\\w-]++:\\s)");

  private TraceCheck() {}

  /** Whether a file is meant as a trace, and not as a plan or a list of requests to send. */
  static boolean recognises(Path file) {
    if (!Files.isRegularFile(file) || OTHER_EXTENSION.matcher(file.toString()).matches()) {
      return false;
    } else if (RequestFileReader.recognises(file)) {
      return recordsTraffic(file);
    }
    String head = head(file);
    // What is neither gets the error of the reader that it most looks like.
    return !PLAN_FIELD.matcher(head).find()
        && (TraceReader.recognises(file) || !YAML_START.matcher(head).lookingAt());
  }

  static void print(Path file, TraceLayout layout, PrintWriter out, PrintWriter err) {
    try (TraceReader reader = TraceReader.open(file, layout)) {
      List<String> traffic = TrafficProfile.of(reader).lines();
      TraceFindings findings = reader.findings();
      findings.description().forEach(out::println);
      out.println();
      traffic.forEach(out::println);
      out.flush();
      findings.warnings().forEach(warning -> err.println("Warning: " + warning));
    }
  }

  /** A table or JSON lines may be either. Only a trace has times, sizes or commands. */
  private static boolean recordsTraffic(Path file) {
    try (TraceReader reader = TraceReader.open(file)) {
      return Stream.of(TraceField.TIME, TraceField.SIZE, TraceField.OPERATION)
          .anyMatch(reader::has);
    } catch (InputException leftToTheRequestReader) {
      return false;
    }
  }

  /** The start of the file as text, or a NUL when it is no text. */
  private static String head(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return TextFile.decode(in.readNBytes(HEAD_BYTES), file.toString(), HEAD_BYTES);
    } catch (IOException e) {
      throw TextFile.unreadable(file.toString(), e);
    } catch (InputException binary) {
      return "\0";
    }
  }
}
