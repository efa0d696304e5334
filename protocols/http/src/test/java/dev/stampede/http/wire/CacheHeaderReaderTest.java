package dev.stampede.http.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.stampede.http.hits.HitEvidence;
import dev.stampede.http.hits.UnjudgedReason;
import dev.stampede.http.plan.HitRule;
import dev.stampede.input.InputException;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.lang.management.ManagementFactory;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Header lines are written with " + " between them. */
class CacheHeaderReaderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          HIT         | Cache-Status: edge; hit
          HIT         | Cache-Status: edge;hit=?1;ttl=30
          MISS        | Cache-Status: edge; hit=?0
          MISS        | Cache-Status: edge; hit; hit=?0
          MISS        | Cache-Status: edge; hits=3; fwd=miss
          MISS        | Cache-Status: "a; hit, b; hit"; fwd=miss
          MISS        | Cache-Status: edge; fwd=miss; key="\\"; hit"
          HIT         | Cache-Status: edge; hit; detail="a, b; fwd=miss"
          MISS        | Cache-Status: squid;detail=mismatch
          STALE       | Cache-Status: edge; hit; ttl=-412
          STALE       | Cache-Status: edge; fwd=stale; fwd-status=503
          REVALIDATED | Cache-Status: edge; fwd=stale; fwd-status=304
          MISS        | Cache-Status: edge; fwd=stale; fwd-status=200
          COLLAPSED   | Cache-Status: edge; fwd=uri-miss; collapsed
          MISS        | Cache-Status: edge; fwd=uri-miss; collapsed=?0
          MISS        | Cache-Status: parent; hit, edge; fwd=uri-miss
          HIT         | Cache-Status: parent; fwd=uri-miss, edge; hit
          MISS        | Cache-Status: parent; hit + Cache-Status: edge; fwd=uri-miss
          HIT         | X-Varnish: 5 32771 + Age: 0
          MISS        | X-Varnish: 32770 + Age: 9
          MISS        | X-Varnish: 5 32771 + X-Varnish: 7
          HIT         | X-Varnish: 7, 5 32771
          STALE       | Cache-Control: public, max-age=2 + X-Varnish: 7 32771 + Age: 3
          HIT         | Cache-Control: max-age=2, s-maxage=60 + X-Varnish: 7 32771 + Age: 3
          HIT         | Via: http/1.1 a (ApacheTrafficServer/9.2.9 [cHs f ])
          HIT         | Via: http/1.1 a (Renamed [uScRs f p eN:t cCH p s ])
          MISS        | Via: http/1.1 a (ApacheTrafficServer/9.2.9 [cMsSfW])
          MISS        | Via: http/1.1 a (ApacheTrafficServer/9.2.9 [cSsSfU])
          MISS        | Via: http/1.1 a (ApacheTrafficServer/9.2.9 [c sSf ])
          REVALIDATED | Via: http/1.1 a (ApacheTrafficServer/9.2.9 [cSsNfU])
          STALE       | Via: http/1.1 a (ApacheTrafficServer/9.2.9 [cSsEf ])
          MISS        | Via: http/1.1 p (ATS [cHs f ]), http/1.1 e (ATS [cMsSfW])
          HIT         | X-Cache: hit-fresh
          MISS        | X-Cache: hit-stale
          MISS        | X-Cache: MISS from hit.example + X-Cache-Lookup: HIT from hit.example:3128
          REVALIDATED | Cache-Control: no-cache + X-Cache: HIT from a + Via: 1.1 a (squid/5.7)
          STALE       | X-Cache-Status: STALE
          STALE       | X-Cache-Status: UPDATING
          REVALIDATED | X-Cache-Status: REVALIDATED
          MISS        | X-Cache-Status: EXPIRED
          MISS        | X-Proxy-Cache: BYPASS
          MISS        | CF-Cache-Status: DYNAMIC
          MISS        | CF-Cache-Status: NONE/UNKNOWN
          HIT         | CF-Cache-Status: HIT + X-Cache: MISS + Server: cloudflare
          HIT         | X-Cache: Hit from cloudfront
          REVALIDATED | X-Cache: RefreshHit from cloudfront
          MISS        | X-Cache: Miss from cloudfront + Via: 1.1 a.cloudfront.net (CloudFront) + Age: 9
          HIT         | X-Cache: MISS, HIT
          MISS        | X-Cache: HIT, MISS
          STALE       | X-Cache: HIT-STALE
          MISS        | X-Cache: hit-for-pass
          HIT         | X-Cache: TCP_MEM_HIT from a (AkamaiGHost/5) (-) + X-Cache-Remote: TCP_MISS
          REVALIDATED | X-Cache: TCP_REFRESH_HIT from a
          MISS        | X-Cache: TCP_REFRESH_MISS from a
          STALE       | X-Cache: TCP_REFRESH_FAIL_HIT from a
          MISS        | Akamai-Cache-Status: Miss from child, Hit from parent
          STALE       | Akamai-Cache-Status: HitStale from child
          MISS        | Akamai-Cache-Status: NotCacheable from child
          """)
  void eachCachesMarksAreReadAsItDefinesThem(CacheOutcome expected, String headers) {
    assertThat(read(new CacheHeaderReader(), headers).judge()).isEqualTo(expected);
  }

  /** The orders are those that the real caches send. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          HIT  | X_CACHE_STATUS | Cache-Status: p; fwd=uri-miss + X-Cache-Status: HIT
          MISS | X_CACHE_STATUS | Cache-Status: p; hit + X-Cache-Status: MISS
          HIT  | CACHE_STATUS   | X-Cache-Status: MISS + Cache-Status: e; hit
          MISS | X_VARNISH      | X-Cache: HIT + X-Varnish: 20 + Age: 0 + Via: 1.1 varnish (Varnish/7.1)
          HIT  | X_CACHE        | X-Varnish: 39 + X-Cache: HIT from s + Via: 1.1 v (Varnish/7.1), 1.1 s (squid/5.7)
          HIT  | VIA            | Server: ATS/9 + Via: 1.1 v (Varnish/7.1), http/1.1 a (ATS [cHs f ]) + X-Cache: MISS
          HIT  | AGE            | server: nginx + x-cache: MISS + age: 0
          MISS | X_CACHE        | server: nginx + age: 4 + x-cache: MISS
          MISS | X_CACHE        | Connection: keep-alive + Server: nginx + X-Cache: Miss from cloudfront
          """)
  void theNearestOfSeveralCachesDecides(CacheOutcome expected, HitEvidence by, String headers) {
    CacheHeaderReader marks = read(new CacheHeaderReader(), headers);

    assertThat(marks.judge()).isEqualTo(expected);
    assertThat(marks.evidence()).isEqualTo(by);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          NO_MARK        | Server: nginx + X-Cache: + Age: soon
          YOUNG_AGE      | Age: 0
          TRAFFIC_SERVER | Server: ATS/9.2.9 + Age: 40
          TRAFFIC_SERVER | Age: 1 + Via: http/1.1 a (ApacheTrafficServer/9.2.9)
          TRAFFIC_SERVER | Server: ATS/9.2.9 + X-Cache: MISS + Age: 0 + Connection: keep-alive
          VARNISH        | Age: 0 + Via: 1.1 varnish (Varnish/7.1)
          NGINX          | Server: nginx + Connection: keep-alive + age: 7
          NGINX          | Server: nginx + Connection: keep-alive + Cache-Status: p; fwd=uri-miss
          UNKNOWN_VALUE  | X-Cache: whitebox
          """)
  void weakEvidenceIsNoVerdict(UnjudgedReason expected, String headers) {
    CacheHeaderReader marks = read(new CacheHeaderReader(), headers);

    assertThat(marks.judge()).isEqualTo(CacheOutcome.UNKNOWN);
    assertThat(marks.doubt()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          HIT  | X-Tier: ^ram   | x-tier:  ram-3 + X-Cache: MISS
          MISS | X-Tier: ^ram   | X-Tier: RAM + X-Cache: HIT
          MISS | X-Tier: ^      | X-Cache: HIT
          HIT  | X-Tier: a, b$  | X-Tier: a + X-Tier: b
          """)
  void aRuleReplacesAllOtherEvidence(CacheOutcome expected, String rule, String headers) {
    assertThat(read(new CacheHeaderReader(HitRule.parse(rule)), headers).judge())
        .isEqualTo(expected);
  }

  @Test
  void aRuleThatRunsAwayOrMeetsALongValueGivesNoVerdict() {
    CacheHeaderReader marks = new CacheHeaderReader(HitRule.parse("X: (.*a){20}b"));

    assertThat(read(marks, "X: " + "a".repeat(60)).judge()).isEqualTo(CacheOutcome.UNKNOWN);
    assertThat(read(marks, "X: " + "c".repeat(1_025)).judge()).isEqualTo(CacheOutcome.UNKNOWN);
    assertThat(read(marks, "X: " + "a".repeat(8)).judge()).isEqualTo(CacheOutcome.MISS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"HIT|NAME: REGEX", "X Y: a|not a header name", "X:|1 to 256", "X: (a|Unclosed"})
  void aBadRuleIsRefused(String rule, String reason) {
    assertThatThrownBy(() -> HitRule.parse(rule))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }

  @Property(seed = "1")
  void whatAParentWroteNeverChangesTheEdgesVerdict(
      @ForAll
          @StringLength(max = 24)
          @CharRange(from = 'c', to = 'u')
          @Chars({'"', '\\', ';', ',', '=', '[', '(', ' ', '1'})
          String value,
      @ForAll boolean hit) {
    for (String name : List.of("Cache-Status", "X-Cache", "X-Varnish", "Via", "Cache-Control")) {
      String headers = name + ": " + value + " + Cache-Status: e; " + (hit ? "hit" : "fwd=miss");

      assertThat(read(new CacheHeaderReader(), headers).judge().isHit()).isEqualTo(hit);
    }
  }

  @Test
  void judgingAllocatesNothing() throws MalformedReply {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    ByteBuf reply =
        reply(
            "Server: ATS/9 + Cache-Control: max-age=1 + X-Cache: MISS, HIT + X-Varnish: 1 2 + Age: 3"
                + " + Via: http/1.1 a (ATS [cHs f ]) + Cache-Status: a; hit; ttl=1");
    for (CacheHeaderReader marks :
        List.of(
            new CacheHeaderReader(),
            new CacheHeaderReader(HitRule.parse("X-Cache: (MISS, )+HIT$")))) {
      ReplyScanner scanner = new ReplyScanner(marks);
      int hits = 0;
      long before = 0;
      for (int i = 0; i < 5_100; i++) {
        before = i == 100 ? threads.getCurrentThreadAllocatedBytes() : before;
        scanner.scan(reply.readerIndex(0), false);
        hits += marks.judge().isHit() ? 1 : 0;
      }

      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(5_000);
      assertThat(hits).isEqualTo(5_100);
    }
  }

  private static CacheHeaderReader read(CacheHeaderReader marks, String headers) {
    try {
      assertThat(new ReplyScanner(marks).scan(reply(headers), false)).isTrue();
      return marks;
    } catch (MalformedReply e) {
      throw new AssertionError(e);
    }
  }

  private static ByteBuf reply(String headers) {
    String head = "HTTP/1.1 200 OK + " + headers + " + Content-Length: 0 +  + ";
    return Unpooled.wrappedBuffer(head.replace(" + ", "\r\n").getBytes(ISO_8859_1));
  }
}
