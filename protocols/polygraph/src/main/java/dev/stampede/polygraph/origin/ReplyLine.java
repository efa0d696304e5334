package dev.stampede.polygraph.origin;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.List;
import java.util.stream.IntStream;

/** The status of a reply, and how its first line goes on after the version. */
final class ReplyLine {
  static final ReplyLine OK = new ReplyLine(200, "OK");
  static final ReplyLine PARTIAL = new ReplyLine(206, "Partial Content");
  static final ReplyLine NOT_MODIFIED = new ReplyLine(304, "Not Modified");
  static final ReplyLine BAD_REQUEST = new ReplyLine(400, "Bad Request");
  static final ReplyLine NOT_FOUND = new ReplyLine(404, "Not Found");
  static final ReplyLine PRECONDITION_FAILED = new ReplyLine(412, "Precondition Failed");
  static final ReplyLine URI_TOO_LONG = new ReplyLine(414, "URI Too Long");
  static final ReplyLine UNSATISFIABLE = new ReplyLine(416, "Range Not Satisfiable");
  static final ReplyLine HEAD_TOO_LARGE = new ReplyLine(431, "Request Header Fields Too Large");
  static final ReplyLine NOT_IMPLEMENTED = new ReplyLine(501, "Not Implemented");

  private static final int FIRST_ERROR = 500;
  private static final List<ReplyLine> ERRORS =
      IntStream.range(FIRST_ERROR, 600)
          .mapToObj(code -> new ReplyLine(code, HttpResponseStatus.valueOf(code).reasonPhrase()))
          .toList();

  final int code;
  final byte[] text;

  private ReplyLine(int code, String reason) {
    this.code = code;
    this.text = (" " + code + " " + reason).getBytes(US_ASCII);
  }

  /** For a status from 500 to 599. */
  static ReplyLine error(int code) {
    return ERRORS.get(code - FIRST_ERROR);
  }
}
