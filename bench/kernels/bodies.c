// The twin of bodies.cmm.
#include <stdio.h>

static struct Body { float x, y, vx, vy; } body[100];

int main(void) {
  for (short i = 0; i < 100; i++) body[i] = (struct Body){i % 10, i / 10, 0, 0};
  for (short tick = 0; tick < 4000; tick++) {
    for (short i = 0; i < 100; i++) {
      for (short j = i + 1; j < 100; j++) {
        const float dx = body[j].x - body[i].x, dy = body[j].y - body[i].y;
        const float pull = 1 / (dx * dx + dy * dy + 50);
        body[i].vx += dx * pull;
        body[i].vy += dy * pull;
        body[j].vx -= dx * pull;
        body[j].vy -= dy * pull;
      }
    }
    for (short i = 0; i < 100; i++) {
      body[i].x += body[i].vx / 4194304;
      body[i].y += body[i].vy / 4194304;
    }
  }
  printf("%d\n", (short)(body[0].x * 10));
}
