/*
 * An HTTP server on loopback that answers every request with five bytes and reads nothing of it but its end. It keeps
 * its count in the first eight bytes of a file.
 *
 *   stub PORT FILE
 */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <fcntl.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/mman.h>
#include <unistd.h>

#define REPLY "HTTP/1.1 200 OK\r\nServer: stub\r\nContent-Type: text/plain\r\nContent-Length: 5\r\n\r\nhello"
enum { REPLY_BYTES = sizeof REPLY - 1, READ_BYTES = 16384, MOST_REPLIES = READ_BYTES / 3 + 1, MOST_SOCKETS = 1024 };

int main(int argc, char **argv) {
  if (argc != 3) {
    fputs("usage: stub PORT FILE\n", stderr);
    return 2;
  }
  static char replies[MOST_REPLIES][REPLY_BYTES], in[READ_BYTES];
  /* The bytes of its present line that each connection has sent. A line of only CR ends a request. */
  static long line[MOST_SOCKETS];
  for (int i = 0; i < MOST_REPLIES; i++) memcpy(replies[i], REPLY, REPLY_BYTES);
  int file = open(argv[2], O_RDWR | O_CREAT | O_TRUNC, 0600), on = 1;
  long *count = ftruncate(file, sizeof *count) ? MAP_FAILED : mmap(0, sizeof *count, PROT_WRITE, MAP_SHARED, file, 0);
  int listener = socket(AF_INET, SOCK_STREAM, 0), poll = epoll_create1(0);
  struct sockaddr_in address = {
      .sin_family = AF_INET, .sin_port = htons(atoi(argv[1])), .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
  setsockopt(listener, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
  if (count == MAP_FAILED || bind(listener, (struct sockaddr *)&address, sizeof address) || listen(listener, 1024)) {
    perror("stub");
    return 1;
  }
  epoll_ctl(poll, EPOLL_CTL_ADD, listener, &(struct epoll_event){EPOLLIN, {.fd = listener}});
  for (struct epoll_event ready[64];;) {
    for (int i = 0, events = epoll_wait(poll, ready, 64, -1); i < events; i++) {
      int socket = ready[i].data.fd;
      if (socket == listener) {
        socket = accept(listener, NULL, NULL);
        if (socket < 0 || socket >= MOST_SOCKETS) return 1;
        line[socket] = 0;
        epoll_ctl(poll, EPOLL_CTL_ADD, socket, &(struct epoll_event){EPOLLIN, {.fd = socket}});
        continue;
      }
      long length = read(socket, in, sizeof in), requests = 0;
      char *at = in, *end = in + (length > 0 ? length : 0);
      for (char *feed; (feed = memchr(at, '\n', end - at)); at = feed + 1, line[socket] = 0) {
        requests += line[socket] + (feed - at) == 1;
      }
      line[socket] += end - at;
      if (length <= 0 || send(socket, replies, requests * REPLY_BYTES, MSG_NOSIGNAL) != requests * REPLY_BYTES) {
        close(socket);
      } else {
        *count += requests;
      }
    }
  }
}
