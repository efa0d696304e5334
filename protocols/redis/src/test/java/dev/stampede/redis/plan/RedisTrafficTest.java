package dev.stampede.redis.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.document.BindContext;
import dev.stampede.document.Binder;
import dev.stampede.document.Secret;
import dev.stampede.document.Trees;
import dev.stampede.document.Yaml;
import dev.stampede.input.InputException;
import dev.stampede.plan.Tls;
import dev.stampede.units.Endpoint;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RedisTrafficTest {
  @Test
  void aUrlGivesItsPartsToTheFieldsAndItsPasswordIsNotWritten() {
    RedisTraffic traffic = read("servers: ['rediss://app:s%40fe+:x@[::1]/3']");

    assertThat(traffic.endpoints()).containsExactly(new Endpoint("::1", 6379));
    assertThat(traffic.db()).isEqualTo(3);
    assertThat(traffic.tls()).isEqualTo(Tls.DEFAULT);
    assertThat(traffic.auth())
        .isEqualTo(new RedisLogin("app", new Secret("s@fe+:x", "${STAMPEDE_PASSWORD}")));
    assertThat(Trees.of(traffic, "") + traffic.describe()).doesNotContain("fe+");
  }

  @Test
  void aPasswordFromTheEnvironmentKeepsItsName() {
    RedisAddress address =
        RedisAddress.parse("redis://:${PATH}@localhost", BindContext.local(Path.of("")));

    assertThat(address.login())
        .isEqualTo(new RedisLogin(null, new Secret(System.getenv("PATH"), "${PATH}")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "servers: 'redis://:hunter2@a:port' | not a Redis URL",
        "servers: 'redis://:hunter2@a?ssl=true' | not a Redis URL",
        "servers: 'http://u:hunter2@a' | not a Redis URL",
        "servers: 'redis://:hunter2%@a' | %25",
        "servers: ['redis://a/1', 'redis://b/2'] | the same db",
        "servers: 'redis://:hunter2@a', auth: {password: other} | the same auth",
        "servers: ['rediss://a', b] | all servers use TLS",
        "servers: a, commands: {send: 'HGET {key} f', share: 100%} | Give a keyspace",
        "servers: a, resp: 4 | resp must be from 2 to 3",
        "servers: a, read_from: replica | this is for a cluster",
        "servers: [a, b], cluster: true, weights: [1, 2] | the slots divide",
        "servers: [a, b], cluster: true, on_server_loss: eject | fails over by itself",
        "servers: a, pipeline: 2, mix: {gets: 50%, cas: 50%} | WATCH and MULTI",
        "servers: a, commands: {send: SUBSCRIBE news, share: 1%} | SUBSCRIBE cannot be part",
        "servers: a, commands: {send: client reply off, share: 1%} | CLIENT REPLY cannot be part",
        "servers: a, commands: {send: 'ECHO \"a', share: 1%} | not closed",
        "servers: a, commands: {send: GET __key__, share: 1%} | Write {key}",
        "servers: a, commands: {send: 'GET {random}', share: 1%} | write {random:N}",
        "servers: a, verify: 1, commands: {send: 'SET {key} x', share: 1%} | keys of its own",
        "servers: a, cluster: true, commands: {send: 'GET {random:9}', share: 1%} | only text and",
        "servers: a, commands: [{send: PING, share: 60%}, {send: TIME, share: 60%}] | over 100%"
      })
  void refusesByNameWhatCannotWork(String section, String cause) {
    assertThatThrownBy(() -> read(section))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause)
        .hasMessageNotContaining("hunter2");
  }

  private static RedisTraffic read(String section) {
    return Binder.bind(
        RedisTraffic.class, Yaml.parse("{" + section + "}", "plan"), BindContext.NONE);
  }
}
