package dev.stampede.http.http2;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Arrays;

/** HPACK's static table (RFC 7541, appendix A), as lines of "name: value". Indexes start at 1. */
final class StaticTable {
  static final int ENTRIES = 61;

  /** Stands between a name and its value, here and in the dynamic tables. */
  static final int SEPARATOR_BYTES = 2;

  /** What an entry costs a dynamic table beyond its name and value. */
  static final int ENTRY_OVERHEAD = 32;

  /** The size of a dynamic table until a setting changes it. */
  static final int USUAL_CAPACITY = 4_096;

  private static final String FIELDS =
      """
      :authority :method=GET :method=POST :path=/ :path=/index.html :scheme=http :scheme=https
      :status=200 :status=204 :status=206 :status=304 :status=400 :status=404 :status=500
      accept-charset accept-encoding=gzip,_deflate accept-language accept-ranges accept
      access-control-allow-origin age allow authorization cache-control content-disposition
      content-encoding content-language content-length content-location content-range content-type
      cookie date etag expect expires from host if-match if-modified-since if-none-match if-range
      if-unmodified-since last-modified link location max-forwards proxy-authenticate
      proxy-authorization range referer refresh retry-after server set-cookie
      strict-transport-security transfer-encoding user-agent vary via www-authenticate""";

  static final int[] START = new int[ENTRIES + 1];
  static final int[] COLON = new int[ENTRIES + 1];
  static final int[] END = new int[ENTRIES + 1];
  static final FieldKind[] KIND = new FieldKind[ENTRIES + 1];
  static final byte[] TEXT;
  static final ByteBuf BUFFER;

  static {
    StringBuilder text = new StringBuilder();
    String[] fields = FIELDS.split("\\s", -1);
    for (int index = 1; index <= ENTRIES; index++) {
      String[] parts = fields[index - 1].split("=", 2);
      START[index] = text.length();
      COLON[index] = text.append(parts[0]).length();
      END[index] =
          text.append(": ").append(parts.length > 1 ? parts[1].replace('_', ' ') : "").length();
      KIND[index] = FieldKind.ofName(parts[0].getBytes(US_ASCII), 0, parts[0].length());
    }
    TEXT = text.toString().getBytes(US_ASCII);
    BUFFER = Unpooled.wrappedBuffer(TEXT);
  }

  private StaticTable() {}

  /** The index of a whole field, or minus that of its name, or 0 if neither is here. */
  static int find(byte[] line, int start, int colon, int end) {
    int named = 0;
    for (int index = 1; index <= ENTRIES; index++) {
      if (COLON[index] - START[index] == colon - start
          && Arrays.equals(TEXT, START[index], COLON[index], line, start, colon)) {
        if (Arrays.equals(TEXT, COLON[index], END[index], line, colon, end)) {
          return index;
        }
        named = named == 0 ? -index : named;
      } else if (named != 0) {
        break;
      }
    }
    return named;
  }
}
