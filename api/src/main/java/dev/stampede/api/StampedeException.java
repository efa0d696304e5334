package dev.stampede.api;

import dev.stampede.api.internal.embedding.LibraryWording;
import dev.stampede.api.internal.run.ApiUnreachableException;
import dev.stampede.input.InputException;
import dev.stampede.input.TextFile;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * Something that could not be done, such as saving a result. A run that fails or is aborted throws
 * nothing: its result says so.
 */
public class StampedeException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  StampedeException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** Does the work, and turns the engine's exceptions into the library's. */
  static <T> T translating(Callable<T> work) {
    try {
      return work.call();
    } catch (InputException e) {
      throw new InvalidInputException(LibraryWording.of(e.getMessage()));
    } catch (ApiUnreachableException e) {
      throw new CoordinatorUnreachableException(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw new StampedeException("Cannot save the results: " + TextFile.reason(e) + ".", e);
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new StampedeException("Stampede hit an internal fault.", e);
    }
  }
}
