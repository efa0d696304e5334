/*
 * The least that any client can cost: 64 connections on io_uring with multishot receives, and one system call that
 * both sends and waits. It parses nothing and times nothing. With the path "memcached" it makes memaslap's default
 * requests. BATCH is how many replies it waits for at once.
 *
 *   ring PORT PATH BATCH SECONDS
 */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <liburing.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SOCKETS = 64, BUFFER = 16384, WINDOW = 10240, KEY = 64, VALUE = 1024, SENDING = -1 };

static struct io_uring ring;
static char replies[SOCKETS][BUFFER];
static struct {
  int socket, length, received;
  unsigned sent;
  char request[1200];
} clients[SOCKETS];

static void require(int ok, const char *what) {
  if (!ok) {
    fprintf(stderr, "ring: %s failed\n", what);
    exit(1);
  }
}

/* One set in ten, and gets of any key that is in the window. */
static void compose(int client) {
  char *out = clients[client].request;
  unsigned sent = clients[client].sent++, stored = sent / 10 + 1, sets = sent % 10 == 0;
  unsigned key = sets ? sent / 10 % WINDOW : random() % (stored < WINDOW ? stored : WINDOW);
  memcpy(out, sets ? "set " : "get ", 4);
  out[4] = '0' + client;
  for (int digit = 0; digit < 4; digit++) out[5 + digit] = 'a' + (key >> 4 * digit & 15);
  char *end = sets ? (char *)mempcpy(out + 4 + KEY, " 0 0 1024\r\n", 11) + VALUE : out + 4 + KEY;
  clients[client].length = (char *)mempcpy(end, "\r\n", 2) - out;
}

static void send_request(int client) {
  struct io_uring_sqe *entry = io_uring_get_sqe(&ring);
  io_uring_prep_send(entry, clients[client].socket, clients[client].request, clients[client].length, 0);
  entry->flags = IOSQE_CQE_SKIP_SUCCESS;
  entry->user_data = SENDING;
}

static void receive(int client) {
  struct io_uring_sqe *entry = io_uring_get_sqe(&ring);
  io_uring_prep_recv_multishot(entry, clients[client].socket, NULL, 0, 0);
  entry->flags = IOSQE_BUFFER_SELECT;
  entry->buf_group = 0;
  entry->user_data = client;
}

static void provide(struct io_uring_buf_ring *buffers, int buffer) {
  io_uring_buf_ring_add(buffers, replies[buffer], BUFFER, buffer, SOCKETS - 1, 0);
  io_uring_buf_ring_advance(buffers, 1);
}

int main(int argc, char **argv) {
  if (argc != 5) {
    fputs("usage: ring PORT PATH BATCH SECONDS\n", stderr);
    return 2;
  }
  int memcached = strcmp(argv[2], "memcached") == 0, batch = atoi(argv[3]), on = 1, reply_bytes = 1;
  struct sockaddr_in server = {
      .sin_family = AF_INET, .sin_port = htons(atoi(argv[1])), .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
  static _Alignas(4096) char shared[4096];
  struct io_uring_buf_reg buffers = {.ring_addr = (long)shared, .ring_entries = SOCKETS};
  alarm(atoi(argv[4]));
  require(io_uring_queue_init(1024, &ring, IORING_SETUP_SINGLE_ISSUER | IORING_SETUP_DEFER_TASKRUN) == 0, "setup");
  require(io_uring_register_ring_fd(&ring) == 1 && io_uring_register_buf_ring(&ring, &buffers, 0) == 0, "register");

  for (int i = 0; i < SOCKETS; i++) {
    int fd = clients[i].socket = socket(AF_INET, SOCK_STREAM, 0);
    require(connect(fd, (struct sockaddr *)&server, sizeof server) == 0, "connect");
    require(setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on) == 0, "setsockopt");
    memset(clients[i].request, 'x', sizeof clients[i].request);
    if (memcached) {
      compose(i);
    } else {
      clients[i].length = sprintf(clients[i].request, "GET %.256s HTTP/1.1\r\nHost: 127.0.0.1:%.5s\r\n\r\n", argv[2], argv[1]);
    }
    if (!memcached && i == 0) {
      /* Every reply is as long as the first. */
      require(send(fd, clients[i].request, clients[i].length, 0) > 0 && usleep(300000) == 0, "send");
      reply_bytes = recv(fd, replies, sizeof replies, 0);
    }
    provide((void *)shared, i);
    send_request(i);
    receive(i);
  }
  for (;;) {
    unsigned head, seen = 0;
    struct io_uring_cqe *done;
    io_uring_submit_and_wait(&ring, batch);
    io_uring_for_each_cqe(&ring, head, done) {
      int client = done->user_data;
      require(client != SENDING && (done->res > 0 || done->res == -ENOBUFS), "a send or receive");
      if (done->res > 0) {
        provide((void *)shared, done->flags >> IORING_CQE_BUFFER_SHIFT);
        clients[client].received += done->res;
      }
      if (clients[client].received >= reply_bytes) {
        clients[client].received = 0;
        if (memcached) compose(client);
        send_request(client);
      }
      if (!(done->flags & IORING_CQE_F_MORE)) receive(client);
      seen++;
    }
    io_uring_cq_advance(&ring, seen);
  }
}
