package dev.stampede.results;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/**
 * How records become JSON: snake-case fields and lower-case enums. Unknown fields are passed over
 * when reading.
 */
public final class Json {
  /** A set of buffers for each thread, as is usual, would stay with every pooled thread. */
  private static final int POOLED_BUFFERS = 2;

  public static final ObjectMapper MAPPER =
      JsonMapper.builder(
              JsonFactory.builder()
                  .recyclerPool(JsonRecyclerPools.newBoundedPool(POOLED_BUFFERS))
                  .build())
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  /** A value as the text of a file. */
  public static String pretty(Object value) {
    try {
      return MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(value) + "\n";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Json() {}

  /** Read first, as a later format may have changed any other field. All files share the number. */
  record Header(int format) {}

  /** Reads a file that Stampede wrote. {@code what} names its content, for the error. */
  public static <T> T read(Path file, int maxBytes, Class<T> type, String what) {
    int line = 1;
    try {
      String text = TextFile.read(file, maxBytes);
      Header header = MAPPER.readValue(text, Header.class);
      if (header != null && header.format() > RunResult.FORMAT) {
        throw InputException.laterFormat(header.format(), RunResult.FORMAT).at(file.toString());
      }
      T value =
          MAPPER
              .readerFor(type)
              .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
              .readValue(text);
      if (value != null) {
        return value;
      }
    } catch (JsonProcessingException e) {
      line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNr());
    }
    throw new InputException("the file is damaged, or is not " + what + ".").at(file + ":" + line);
  }
}
