package dev.stampede.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class CsvTest {
  @Test
  void formulasStayText() {
    assertThat(Csv.row(List.of("=1+1", "+x", "-x", "@x", " =x", "a=b")))
        .isEqualTo("'=1+1,'+x,'-x,'@x,' =x,a=b\n");
  }

  @Test
  void numbersStayNumbers() {
    assertThat(Csv.row(Arrays.asList(-1.5, 1e7, 3L, null))).isEqualTo("-1.5,10000000,3,\n");
  }

  @Test
  void separatorsAndQuotesAreQuoted() {
    assertThat(Csv.row(List.of("a,b", "a;=b", "say \"x\"", "=a,\nb")))
        .isEqualTo("\"a,b\",\"a;=b\",\"say \"\"x\"\"\",\"'=a,\nb\"\n");
  }
}
