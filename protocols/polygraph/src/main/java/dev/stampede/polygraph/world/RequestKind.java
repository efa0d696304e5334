package dev.stampede.polygraph.world;

/** The ways in which a robot asks for an object. Only a basic request can be a hit. */
public enum RequestKind {
  BASIC("GET", "get"),
  /** If-Modified-Since a time before any modification. */
  IMS_200("GET", "ims"),
  /** If-Modified-Since now. */
  IMS_304("GET", "ims"),
  RELOAD("GET", "reload"),
  /** What would have been a basic request, for a part of the object. */
  RANGE("GET", "range"),
  HEAD("HEAD", "head"),
  POST("POST", "post"),
  PUT("PUT", "put");

  private final String method;
  private final String operation;

  RequestKind(String method, String operation) {
    this.method = method;
    this.operation = operation;
  }

  public String method() {
    return method;
  }

  /** The name under which results count it. */
  public String operation() {
    return operation;
  }

  public boolean conditional() {
    return this == IMS_200 || this == IMS_304;
  }

  /** Whether it has a body, and makes a cache drop the object. */
  public boolean writes() {
    return this == POST || this == PUT;
  }

  /** Whether a cache can be expected to hold the object afterwards. */
  public boolean fills() {
    return this == BASIC || this == RELOAD;
  }
}
