package dev.stampede.http.files;

import dev.stampede.document.Content;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A request as a file gives it, not yet checked.
 *
 * @param place the file and the line on which it starts
 */
public record ListedRequest(
    String place,
    @Nullable String name,
    @Nullable Double weight,
    @Nullable String method,
    String url,
    Map<String, String> headers,
    @Nullable Content body) {}
