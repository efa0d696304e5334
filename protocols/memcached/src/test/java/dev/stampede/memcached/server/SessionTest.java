package dev.stampede.memcached.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SessionTest {
  private long unixMillis = 1_700_000_000_000L;
  private final MemcachedCache cache = new MemcachedCache(new ItemStore(10_000, () -> unixMillis));
  private final EmbeddedChannel channel = new EmbeddedChannel(new SessionHandler(cache));

  @Property(seed = "11211", tries = 20)
  void answersAsMemcachedDoesHoweverRequestsAreSplit(
      @ForAll @IntRange(min = 1, max = 50) int piece) {
    String requests =
        "flush_all|set a 5 0 2|41|add a 0 0 1|x|incr a 1|append a 0 0 1 noreply|!|get b a|replace b 0 0 1|x|touch a 9|delete a|delete a|nonsense|set a x 0 1|";
    StringBuilder replies = new StringBuilder();
    for (int i = 0; i < requests.length(); i += piece) {
      replies.append(ask(requests.substring(i, Math.min(requests.length(), i + piece))));
    }

    assertThat(replies)
        .hasToString(
            "OK|STORED|NOT_STORED|42|VALUE a 5 3|42!|END|NOT_STORED|TOUCHED|DELETED|NOT_FOUND|ERROR|CLIENT_ERROR bad command line format|");
  }

  @Test
  void aGatGivesWhatItGetsANewLifetime() {
    ask("set a 0 1 1|x|");
    assertThat(ask("gat 10 b a|")).isEqualTo("VALUE a 0 1|x|END|");
    unixMillis += 9_999;
    assertThat(ask("get a|")).startsWith("VALUE");
    unixMillis++;
    assertThat(ask("get a|")).isEqualTo("END|");
  }

  @Test
  void objectsExpire() {
    ask("set a 0 10 1|x|");
    unixMillis += 9_999;
    assertThat(ask("get a|")).startsWith("VALUE");
    unixMillis++;
    assertThat(ask("get a|")).isEqualTo("END|");
  }

  @Test
  void evictsTheLeastRecentlyUsedToStayWithinItsMemory() {
    for (int i = 0; i < 50; i++) {
      ask("set k" + i + " 0 0 1000|" + "x".repeat(1000) + "|get k0|");
    }

    assertThat(cache.statistics().get("bytes")).isBetween(9_000L, 10_000L);
    assertThat(ask("get k0 k1")).isEmpty();
    assertThat(ask("|")).contains("k0").doesNotContain("k1");
    assertThat(ask("stats|"))
        .contains("STAT cmd_set 50|", "STAT cmd_get 52|", "STAT get_misses 1|");
  }

  @Test
  void staysUsableAfterAValueThatIsTooLarge() {
    assertThat(ask("set a 0 0 2000000|" + "x".repeat(2_000_000) + "|get a|"))
        .isEqualTo(MemcachedCache.TOO_LARGE + "|END|");
  }

  @Test
  void hangsUpOnTheBinaryProtocol() {
    assertThat(ask("\u0080\0\0")).isEqualTo("ERROR|");
    assertThat(channel.isOpen()).isFalse();
  }

  @Test
  void hangsUpOnALineOverTheLimitThoughItComesWhole() {
    assertThat(ask("get" + " a".repeat(600_000) + "|")).isEqualTo("ERROR|");
    assertThat(channel.isOpen()).isFalse();
  }

  private String ask(String request) {
    channel.writeInbound(Unpooled.copiedBuffer(request.replace("|", "\r\n"), ISO_8859_1));
    StringBuilder reply = new StringBuilder();
    for (ByteBuf part = channel.readOutbound(); part != null; part = channel.readOutbound()) {
      reply.append(part.toString(ISO_8859_1));
      part.release();
    }
    return reply.toString().replace("\r\n", "|");
  }
}
