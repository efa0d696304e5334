package dev.stampede.stats;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SeriesKeyTest {
  @Property(tries = 200, seed = "1")
  void aStatusAndAnyNameComeBackAndLeaveTheOperationsAlone(
      @ForAll boolean answered, @ForAll String text) {
    String name = text + "/;status=500;name=" + text;

    SeriesKey key =
        new SeriesKey("web", SeriesKey.labelled("get/hit", answered ? 206 : 0, name), "a:80");

    assertThat(key.operations()).containsExactly("get", "hit");
    assertThat(key.status()).isEqualTo(answered ? "206" : "");
    assertThat(key.requestName()).isEqualTo(name);
  }
}
