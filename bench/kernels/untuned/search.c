// The twin of search.cmm.
#include <stdio.h>

static short table[4000];

static short find(short key) {
  short low = 0, high = 4000;
  while (low < high) {
    const short middle = (low + high) / 2;
    if (table[middle] < key) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

int main(void) {
  short sum = 0;
  for (short i = 0; i < 4000; i++) table[i] = i * 5 + i % 3;
  for (short round = 0; round < 100; round++) {
    for (short i = 0; i < 20000; i++) sum = (sum + find(i + round)) % 10007;
  }
  printf("%d\n", sum);
}
