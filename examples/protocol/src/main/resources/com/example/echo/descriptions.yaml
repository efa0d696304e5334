# What an editor shows for each field, by the record that declares it.
fields:
  traffic:
    echo: Lines to a server that sends each one back.
  echo:
    server: The echo server, as host:port.
    line_size: The bytes in each line, its line feed included. From 2 to 64KB.
