# Needs an echo server on port 7007, and the plug-in's jar. README.md has the commands.
name: echo
workloads:
  - name: lines
    concurrency: 4
    rate: 500/s
    echo:
      server: 127.0.0.1:7007
      line_size: 100
phases:
  - requests: 1000
thresholds:
  - errors == 0
  - echoed_bytes == 100000
