package dev.stampede.http.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.StringLength;

class HeaderFieldTest {
  @Property(seed = "1", tries = 30)
  void aNameMatchesOnlyInItsLetterCases(
      @ForAll @CharRange(from = '!', to = '~') @StringLength(min = 1, max = 20) String name) {
    byte[] wanted = HeaderField.lowerCase(name);
    HeaderField field = new HeaderField();
    for (int at = 0; at < name.length(); at++) {
      for (int other = 0; other < 256; other++) {
        byte[] line = (name + ":").getBytes(US_ASCII);
        line[at] = (byte) other;
        field.point(Unpooled.wrappedBuffer(line), 0, name.length(), line.length);

        assertThat(field.is(wanted))
            .isEqualTo(other < 128 && Character.toLowerCase(other) == wanted[at]);
      }
    }
  }
}
