// The twin of sieve.cmm.
#include <stdio.h>

static char composite[8000];

int main(void) {
  short sum = 0;
  for (short round = 0; round < 2500; round++) {
    short count = 0;
    for (short i = 0; i < 8000; i++) composite[i] = 'n';
    for (short i = 2; i < 8000 - round; i++) {
      if (composite[i] != 'n') continue;
      count++;
      for (short j = i + i; j < 8000; j += i) composite[j] = 'y';
    }
    sum = (sum + count) % 10007;
  }
  printf("%d\n", sum);
}
