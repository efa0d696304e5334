package dev.stampede.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/**
 * The reader of a file that comes in pieces, as from a pipe. Whatever it says must name the file.
 */
public abstract class TextParser extends Parser {
  private static final String NAME = "the.file";

  protected abstract Object parse(String text, String name, Consumer<String> warnings);

  @Override
  protected final String read(List<byte[]> pieces) throws IOException {
    InputStream pipe =
        new SequenceInputStream(
            Collections.enumeration(pieces.stream().map(ByteArrayInputStream::new).toList()));
    List<String> messages = new ArrayList<>();
    Object result = "refused";
    try (TextFile file = TextFile.of(pipe, NAME)) {
      StringBuilder text = new StringBuilder();
      for (String line = file.nextLine(); line != null; line = file.nextLine()) {
        text.append(line).append('\n');
      }
      result = parse(text.toString(), NAME, messages::add);
    } catch (InputException e) {
      messages.add(e.getMessage());
    }
    assertThat(messages).allMatch(message -> message.startsWith(NAME + ":"));
    return result + " " + messages;
  }
}
