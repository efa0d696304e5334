package dev.stampede.http.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stampede.http.plan.RequestFile;
import dev.stampede.input.InputException;
import dev.stampede.testing.Parser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.util.Collections;
import java.util.List;

/** A file of requests in any format. A refusal must name the file. */
public final class RequestFiles extends Parser {
  @Override
  public List<String> samples() {
    return List.of(
        "# list\n/a\r\nhttp://h:1/{n}\nPOST http://h/b\nX-A: 1\nCookie: c\n\nGET /c\n",
        "name;url;weight;body;header:X-A\nhome;/;0,5;\"a\n\"\"b\";1\n",
        "{\"method\":\"PUT\",\"url\":\"http://h/\",\"body\":\"aGk=\",\"header\":{\"A\":[\"1\"]}}\n",
        """
        {"log":{"entries":[{"request":{"method":"POST","url":"https://h/a","headers":[
        {"name":":path","value":"/a"},{"name":"TE","value":"x"}],"cookies":[{"name":"a"}],
        "postData":{"params":[{"name":"a","value":"b c"}]}},"_fromCache":"no"}]}}""");
  }

  @Override
  protected String read(List<byte[]> pieces) throws IOException {
    var streams = Collections.enumeration(pieces.stream().map(ByteArrayInputStream::new).toList());
    try {
      RequestFile file =
          RequestFile.of("f", RequestFileReader.read(new SequenceInputStream(streams), "f", null));
      return file.requests() + " " + file.places() + file.notes();
    } catch (InputException e) {
      assertThat(e.getMessage()).startsWith("f:");
      return e.getMessage();
    }
  }
}
