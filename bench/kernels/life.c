// The twin of life.cmm.
#include <stdio.h>

static short cell[48][48], next[48][48];

static short neighbours(short y, short x) {
  const short up = (y + 47) % 48, down = (y + 1) % 48, left = (x + 47) % 48, right = (x + 1) % 48;
  return cell[up][left] + cell[up][x] + cell[up][right] + cell[y][left] + cell[y][right] +
         cell[down][left] + cell[down][x] + cell[down][right];
}

int main(void) {
  short n = 1, alive = 0;
  for (short y = 0; y < 48; y++) {
    for (short x = 0; x < 48; x++) {
      n = (n * 7 + x) % 4001;
      cell[y][x] = n % 3 == 0;
    }
  }
  for (short generation = 0; generation < 2500; generation++) {
    for (short y = 0; y < 48; y++) {
      for (short x = 0; x < 48; x++) {
        n = neighbours(y, x);
        next[y][x] = n == 3 || (n == 2 && cell[y][x] == 1);
      }
    }
    for (short y = 0; y < 48; y++) {
      for (short x = 0; x < 48; x++) alive += cell[y][x] = next[y][x];
    }
    alive %= 10007;
  }
  printf("%d\n", alive);
}
