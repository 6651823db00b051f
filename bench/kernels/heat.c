// The twin of heat.cmm.
#include <stdio.h>

static float plate[50][50];

int main(void) {
  for (short y = 0; y < 50; y++) {
    for (short x = 0; x < 50; x++) plate[y][x] = x * y % 97 + 1;
  }
  for (short sweep = 0; sweep < 5000; sweep++) {
    for (short y = 1; y < 49; y++) {
      for (short x = 1; x < 49; x++) {
        plate[y][x] = (plate[y - 1][x] + plate[y + 1][x] + plate[y][x + 1] + plate[y][x - 1]) / 4;
      }
    }
  }
  printf("%d\n", (short)plate[25][25]);
}
