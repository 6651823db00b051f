// The twin of blur.cmm.
#include <stdio.h>

static short picture[60][60], next[60][60];

int main(void) {
  short sum = 0;
  for (short y = 0; y < 60; y++) {
    for (short x = 0; x < 60; x++) picture[y][x] = x * y % 251;
  }
  for (short round = 0; round < 10000; round++) {
    for (short y = 1; y < 59; y++) {
      for (short x = 1; x < 59; x++) {
        const short total = picture[y - 1][x] + picture[y + 1][x] + picture[y][x - 1] +
                            picture[y][x + 1] + picture[y][x];
        next[y][x] = total / 5;
      }
    }
    for (short y = 1; y < 59; y++) {
      for (short x = 1; x < 59; x++) picture[y][x] = next[y][x];
    }
    picture[1 + round % 58][30] = 250;
    sum = (sum + picture[20][28]) % 10007;
  }
  printf("%d\n", sum);
}
