package dev.stampede.http.http2;

/** The error codes of RST_STREAM and GOAWAY (RFC 9113, section 7). */
public enum Http2Code {
  NO_ERROR(0),
  PROTOCOL_ERROR(1),
  INTERNAL_ERROR(2),
  FLOW_CONTROL_ERROR(3),
  SETTINGS_TIMEOUT(4),
  STREAM_CLOSED(5),
  FRAME_SIZE_ERROR(6),
  REFUSED_STREAM(7),
  CANCEL(8),
  COMPRESSION_ERROR(9),
  CONNECT_ERROR(10),
  ENHANCE_YOUR_CALM(11),
  INADEQUATE_SECURITY(12),
  HTTP_1_1_REQUIRED(13);

  private final int number;

  Http2Code(int number) {
    this.number = number;
  }

  public int number() {
    return number;
  }

  /** The name of a code that a server sent, which may be one that has none. */
  public static String describe(int number) {
    for (Http2Code code : values()) {
      if (code.number == number) {
        return code.name();
      }
    }
    return "code " + Integer.toUnsignedString(number);
  }
}
