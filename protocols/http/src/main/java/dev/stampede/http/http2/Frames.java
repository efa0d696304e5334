package dev.stampede.http.http2;

/** The numbers of RFC 9113, sections 4 and 6, and the sizes that Stampede asks for. */
public final class Frames {
  public static final int SETTING_HEADER_TABLE_SIZE = 1;
  public static final int SETTING_ENABLE_PUSH = 2;
  public static final int SETTING_MAX_CONCURRENT_STREAMS = 3;
  public static final int SETTING_INITIAL_WINDOW_SIZE = 4;
  public static final int SETTING_MAX_FRAME_SIZE = 5;
  public static final int SETTING_MAX_HEADER_LIST_SIZE = 6;

  /** A flow-control window until a frame changes it. */
  public static final int USUAL_WINDOW = 65_535;

  /** What a server may send on a stream before it hears from us: more than TCP's buffers hold. */
  public static final int STREAM_WINDOW = 16 << 20;

  public static final int CONNECTION_WINDOW = 1 << 30;

  /** The largest payload that either side takes, until its SETTINGS say more. Ours never do. */
  static final int USUAL_PAYLOAD = 16_384;

  static final int HEADER_BYTES = 9;

  static final int DATA = 0;
  static final int HEADERS = 1;
  static final int RST_STREAM = 3;
  static final int SETTINGS = 4;
  static final int PUSH_PROMISE = 5;
  static final int PING = 6;
  static final int GOAWAY = 7;
  static final int WINDOW_UPDATE = 8;
  static final int CONTINUATION = 9;

  static final int END_STREAM = 0x1;
  static final int ACK = 0x1;
  static final int END_HEADERS = 0x4;
  static final int PADDED = 0x8;
  static final int PRIORITY = 0x20;

  private Frames() {}
}
