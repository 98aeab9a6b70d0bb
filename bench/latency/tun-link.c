// A link with exact delay, loss and bandwidth between two tun devices, for kernels without netem.
//
//   tun-link DEVICE DEVICE SEED
//
// Each line on standard input sets both directions: DELAY_MS LOSS BYTES_PER_SECOND QUEUE_BYTES.
// The answer is the traffic since the last line, before any loss: BYTES PACKETS OVERFLOWS.

#define _GNU_SOURCE
#include <fcntl.h>
#include <linux/if.h>
#include <linux/if_tun.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#define CAPACITY 16384

struct packet { double due; int length; char bytes[1600]; };
static struct direction { struct packet ring[CAPACITY]; unsigned head, tail; double busy_until; } directions[2];
static double delay, loss, rate, queue;
static long bytes, packets, overflows;

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

static int open_tun(const char *name) {
  struct ifreq request = {.ifr_flags = IFF_TUN | IFF_NO_PI};
  strncpy(request.ifr_name, name, IFNAMSIZ - 1);
  int device = open("/dev/net/tun", O_RDWR | O_NONBLOCK);
  if (device >= 0 && ioctl(device, TUNSETIFF, &request) == 0) return device;
  perror("Cannot make a tun device");
  exit(1);
}

static void take(int device, struct direction *way) {
  for (int count = 0; count < 64; count++) {
    struct packet *packet = &way->ring[way->tail % CAPACITY];
    if ((packet->length = read(device, packet->bytes, sizeof packet->bytes)) <= 0) return;
    if (packet->bytes[0] >> 4 != 4) continue;
    bytes += packet->length, packets++;
    if (drand48() < loss) continue;
    double time = now(), start = way->busy_until > time ? way->busy_until : time;
    if (way->tail - way->head == CAPACITY - 1 || (rate > 0 && (start - time) * rate / 1e3 > queue)) {
      overflows++;
      continue;
    }
    way->busy_until = rate > 0 ? start + packet->length * 1e3 / rate : time;
    packet->due = way->busy_until + delay;
    way->tail++;
  }
}

// Returns how long the next packet has still to wait.
static double deliver(int device, struct direction *way) {
  for (; way->head != way->tail; way->head++) {
    struct packet *packet = &way->ring[way->head % CAPACITY];
    double wait = packet->due - now();
    if (wait > 0) return wait;
    if (write(device, packet->bytes, packet->length) < 0) overflows++;
  }
  return 500;
}

int main(int count, char **arguments) {
  if (count != 4) return 2;
  struct pollfd inputs[] = {{open_tun(arguments[1]), POLLIN, 0}, {open_tun(arguments[2]), POLLIN, 0}, {0, POLLIN, 0}};
  srand48(atol(arguments[3]));
  setlinebuf(stdout);
  puts("ready");
  for (;;) {
    double there = deliver(inputs[1].fd, &directions[0]), back = deliver(inputs[0].fd, &directions[1]);
    struct timespec wait = {0, (there < back ? there : back) * 1e6};
    ppoll(inputs, 3, &wait, NULL);
    for (int side = 0; side < 2; side++) if (inputs[side].revents) take(inputs[side].fd, &directions[side]);
    if (!inputs[2].revents) continue;
    if (scanf("%lf %lf %lf %lf", &delay, &loss, &rate, &queue) != 4) return 0;
    printf("%ld %ld %ld\n", bytes, packets, overflows);
    bytes = packets = overflows = 0;
  }
}
