// The twin of permutations.cmm.
#include <stdio.h>

static short item[10], sum;

static void exchange(short a, short b) {
  const short kept = item[a];
  item[a] = item[b];
  item[b] = kept;
}

static void permute(short first) {
  if (first == 9) {
    if (item[0] < item[9]) sum = (sum + item[4]) % 10007;
    return;
  }
  for (short i = first; i < 10; i++) {
    exchange(first, i);
    permute(first + 1);
    exchange(first, i);
  }
}

int main(void) {
  for (short i = 0; i < 10; i++) item[i] = i * 7 % 10;
  for (short i = 0; i < 3; i++) permute(0);
  printf("%d\n", sum);
}
