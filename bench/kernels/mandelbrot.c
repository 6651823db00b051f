// The twin of mandelbrot.cmm.
#include <stdio.h>

static short inside(float cx, float cy) {
  float x = 0, y = 0;
  short n = 0;
  for (; n < 200 && x * x + y * y <= 4; n++) {
    const float t = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = t;
  }
  return n == 200;
}

int main(void) {
  float count = 0;
  for (short i = 0; i < 700; i++) {
    for (short j = 0; j < 700; j++) {
      if (inside(i / 280.0f - 2, j / 280.0f - 1.25f)) count++;
    }
  }
  printf("%d\n", (short)(count / 4900));
}
