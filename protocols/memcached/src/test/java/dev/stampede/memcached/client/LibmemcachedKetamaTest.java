package dev.stampede.memcached.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.keyvalue.items.Item;
import dev.stampede.keyvalue.items.KetamaRing;
import dev.stampede.units.Endpoint;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The expected values were recorded from memcached_generate_hash of libmemcached 1.1.4, with
 * KETAMA_WEIGHTED. Each sums up the servers of 2,000 keys as {@link Arrays#hashCode} does.
 */
class LibmemcachedKetamaTest {
  /** For 2 to 100 servers, which is as many as libmemcached takes. */
  private static final int[] RECORDED = {
    -30647432,
    -2087815140,
    357423495,
    -506611935,
    -1142670057,
    -629533581,
    -218587739,
    1890558123,
    1401091970,
    -524406154,
    -471294803,
    -589676339,
    -1754343351,
    1859552860,
    1681135111,
    -53492706,
    -1249698871,
    -1958235305,
    1051195209,
    -2119123731,
    -1027180121,
    68406403,
    -556973523,
    -313973882,
    -2080956706,
    1471334399,
    899732485,
    -964372442,
    281270225,
    370711169,
    366942170,
    -1899513859,
    770893905,
    930265057,
    -136943988,
    -1995296712,
    -184567248,
    -1397807013,
    1849252700,
    -174164260,
    2069471342,
    1787732135,
    -116738836,
    -332169296,
    1072630114,
    79450731,
    -468558423,
    2121887766,
    1732331425,
    494116593,
    -770193859,
    1565133629,
    -870128648,
    1917715705,
    -911695547,
    -1358479576,
    317122574,
    -1889153091,
    -671496078,
    -748324670,
    888969498,
    601207552,
    -570967080,
    1671471211,
    -502305892,
    112739568,
    1481700399,
    -1241054055,
    -2027672559,
    1519742862,
    1390359370,
    184741029,
    2034947737,
    -1383277265,
    1491073853,
    -2072024229,
    866769980,
    1397180020,
    -1553463363,
    140535883,
    1909050573,
    -46970861,
    -169097855,
    -1338360421,
    135623917,
    682147304,
    647023955,
    -1828595785,
    -509214820,
    -671223269,
    -1786087838,
    1334202964,
    1195417039,
    -370066628,
    734567887,
    1315022478,
    2129600855,
    -452811613,
    1095072868
  };

  @Test
  void everyNumberOfServersAgrees() {
    assertThat(
            IntStream.rangeClosed(2, 100).map(count -> placement(count, onPort(11212))).toArray())
        .containsExactly(RECORDED);
  }

  @Test
  void theDefaultPortAndIpv6AddressesAgree() {
    assertThat(placement(3, onPort(11211))).isEqualTo(2131554034);
    assertThat(placement(25, onPort(11211))).isEqualTo(475364832);
    assertThat(placement(4, i -> Endpoint.parse("[::1]:" + (11210 + i)))).isEqualTo(543772463);
  }

  private static IntFunction<Endpoint> onPort(int port) {
    return i -> new Endpoint("127.0.0." + (i + 1), port);
  }

  private static int placement(int servers, IntFunction<Endpoint> server) {
    KetamaRing ring =
        new KetamaRing(
            IntStream.range(0, servers)
                .mapToObj(server)
                .map(MemcachedDriver::libmemcachedName)
                .toList());
    Item item = new Item();
    return Arrays.hashCode(
        IntStream.range(0, 2_000)
            .map(key -> ring.serverOf(item.identify(1, key, 20, 1)))
            .toArray());
  }
}
