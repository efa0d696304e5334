/*
 * The least that an HTTP client can do: one epoll_wait for many sockets, then a recv and a send for each request.
 * It parses nothing and times nothing, so it suits only replies that arrive in one read.
 *
 *   loop PORT PATH CONNECTIONS SECONDS
 */
#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <unistd.h>

static void require(int ok, const char *what) {
  if (!ok) {
    perror(what);
    exit(1);
  }
}

int main(int argc, char **argv) {
  if (argc != 5) {
    fputs("usage: loop PORT PATH CONNECTIONS SECONDS\n", stderr);
    return 2;
  }
  static char request[512], reply[65536];
  int length = snprintf(request, sizeof request, "GET %.256s HTTP/1.1\r\nHost: 127.0.0.1:%.5s\r\n\r\n", argv[2], argv[1]);
  struct sockaddr_in server = {
      .sin_family = AF_INET, .sin_port = htons(atoi(argv[1])), .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
  int poller = epoll_create1(0), on = 1;
  alarm(atoi(argv[4]));

  for (int left = atoi(argv[3]); left > 0; left--) {
    struct epoll_event event = {.events = EPOLLIN, .data.fd = socket(AF_INET, SOCK_STREAM, 0)};
    require(connect(event.data.fd, (struct sockaddr *)&server, sizeof server) == 0, "connect");
    require(setsockopt(event.data.fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on) == 0, "setsockopt");
    require(epoll_ctl(poller, EPOLL_CTL_ADD, event.data.fd, &event) == 0, "epoll_ctl");
    require(send(event.data.fd, request, length, 0) == length, "send");
  }
  for (;;) {
    struct epoll_event ready[256];
    for (int count = epoll_wait(poller, ready, 256, -1), i = 0; i < count; i++) {
      require(recv(ready[i].data.fd, reply, sizeof reply, 0) > 0, "recv");
      require(send(ready[i].data.fd, request, length, 0) == length, "send");
    }
  }
}
