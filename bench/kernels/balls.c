// The twin of balls.cmm.
#include <stdio.h>

static struct Ball { short x, y, dx, dy, bounces; } ball[500];

static void move(struct Ball* b) {
  b->x += b->dx;
  b->y += b->dy;
  if (b->x < 0 || b->x > 999) {
    b->dx = -b->dx;
    b->bounces++;
  }
  if (b->y < 0 || b->y > 999) {
    b->dy = -b->dy;
    b->bounces++;
  }
}

int main(void) {
  short sum = 0;
  for (short i = 0; i < 500; i++) ball[i] = (struct Ball){i, 999 - i, i % 7 + 1, i % 5 + 1, 0};
  for (short tick = 0; tick < 30000; tick++) {
    for (short i = 0; i < 500; i++) move(&ball[i]);
  }
  for (short i = 0; i < 500; i++) sum = (sum + ball[i].bounces) % 10007;
  printf("%d\n", sum);
}
