// The twin of substring.cmm.
#include <stdio.h>

static char text[6000], word[8];

int main(void) {
  short seed = 5, count = 0;
  for (short i = 0; i < 6000; i++) {
    seed = (seed * 11 + 3) % 2957;
    text[i] = 97 + seed % 4;
  }
  for (short round = 0; round < 4000; round++) {
    for (short j = 0; j < 8; j++) word[j] = text[round + j];
    for (short i = 0; i < 5990; i++) {
      short j = 0;
      while (j < 7 && text[i + j] == word[j]) j++;
      if (j == 7) count = (count + 1) % 10007;
    }
  }
  printf("%d\n", count);
}
