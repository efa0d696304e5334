package dev.stampede.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.io.Output;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BoundedInputTest {
  @Property(seed = "6", tries = 200)
  void anyStringReadsBack(@ForAll String text) {
    Output output = new Output(16, -1);
    output.writeString(text);

    assertThat(new BoundedInput(output.toBytes()).readString()).isEqualTo(text);
  }

  @Test
  void aDeclaredLengthIsNotBelievedBeyondTheBytesThatAreThere() {
    Output output = new Output(16);
    output.writeVarIntFlag(true, 2_000_000_000, true);

    assertThatThrownBy(() -> new BoundedInput(output.toBytes()).readString())
        .isInstanceOf(KryoException.class)
        .hasMessageContaining("runs past the message's end");
  }
}
