package dev.stampede.transport;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CertificateNamesTest {
  @ParameterizedTest
  @CsvSource({
    "My_Cache.test, my_cache.test, true",
    "my_cache.test, my_cache.test.evil, false",
    "*.cdn.test, edge_1.cdn.test, true",
    "*.cdn.test, a.edge_1.cdn.test, false",
    "*.my_cdn.test, my_cdn.test, false",
    "*.test, my_cache.test, false",
    "*, my_cache, false"
  })
  void aWildcardStandsForOneLabel(String name, String host, boolean matches) {
    assertThat(CertificateNames.matches(name, host)).isEqualTo(matches);
  }
}
