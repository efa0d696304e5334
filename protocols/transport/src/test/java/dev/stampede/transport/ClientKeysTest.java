package dev.stampede.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stampede.document.Content;
import dev.stampede.document.PlanBuilder;
import dev.stampede.document.Secret;
import dev.stampede.document.YamlWriter;
import dev.stampede.plan.Tls;
import dev.stampede.testing.SelfSigned;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Client keys in the forms that openssl writes. */
class ClientKeysTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource({
    "rsa:2048, -traditional, RSA PRIVATE KEY",
    "ec -pkeyopt ec_paramgen_curve:P-256, -traditional, EC PRIVATE KEY",
    "ec -pkeyopt ec_paramgen_curve:P-521, -traditional, EC PRIVATE KEY",
    "ed25519, -text, PRIVATE KEY"
  })
  void everyFormOfAKeyIsTaken(String kind, String form, String label) {
    SelfSigned client = SelfSigned.of(directory, "client", kind);
    Path converted = client.keyAs(form);

    assertThat(converted).content().contains("BEGIN " + label);
    assertThat(tls(client.certificate(), converted).identity()).isPresent();
    assertThat(tls(client.certificate(), client.key()).identity()).isPresent();
  }

  @Test
  void aKeyThatCannotBeUsedIsRefusedWithTheReason() {
    SelfSigned client = SelfSigned.of(directory, "client", SelfSigned.P256);
    Path certificate = client.certificate();

    for (String form : new String[] {"", "-traditional "}) {
      Path encrypted = client.keyAs(form + "-aes128 -passout pass:word");
      assertThatThrownBy(() -> tls(certificate, encrypted)).hasMessageContaining("is encrypted");
    }
    for (String kind : new String[] {SelfSigned.P256, "ed25519"}) {
      Path other = SelfSigned.of(directory, "other", kind).key();
      assertThatThrownBy(() -> tls(certificate, other))
          .hasMessageContaining("does not belong to the certificate of CN=client");
    }
    assertThatThrownBy(() -> tls(certificate, certificate))
        .hasMessageContaining("no PEM private key");
    assertThatThrownBy(() -> tls(client.key(), client.key()))
        .hasMessageContaining("no PEM certificate");
  }

  @Test
  void aKeyInTheCertificatesFileIsUsedAndNotSaved() throws IOException {
    SelfSigned client = SelfSigned.of(directory, "client", SelfSigned.P256);
    String both = Files.readString(client.key()) + Files.readString(client.certificate());
    Files.writeString(
        directory.resolve("both"), both.replace("\n", "\r\n"), StandardCharsets.UTF_16);
    Path section = directory.resolve("tls.yaml");
    Files.writeString(section, "{cert: {file: both}, ca: {file: both}}");

    Tls tls = PlanBuilder.read(section).bind(Tls.class);

    assertThat(tls.identity()).isPresent();
    assertThat(YamlWriter.write(tls))
        .contains("${STAMPEDE_KEY}", "BEGIN CERTIFICATE")
        .doesNotContain("PRIVATE", "base64");
  }

  private static Tls tls(Path certificate, Path key) {
    return new Tls(
        null,
        true,
        null,
        Content.ofFile(certificate),
        Secret.ofFile("key", key),
        true,
        Tls.Engine.AUTO);
  }
}
