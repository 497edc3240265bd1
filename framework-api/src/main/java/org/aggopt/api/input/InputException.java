package org.aggopt.api.input;

/** A fault in what the user gave. The command line prints the message alone and exits with 2. */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * Reports a fault.
   *
   * @param message names the file or option, the place and the fix
   */
  public InputException(String message) {
    super(message);
  }

  /**
   * Reports a fault that another exception revealed.
   *
   * @param message names the file or option, the place and the fix
   * @param cause shown only with {@code --debug}
   */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
