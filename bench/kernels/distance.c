// The twin of distance.cmm.
#include <stdio.h>

static char first[200], second[200];
static short row[201];

static short least(short a, short b) { return a < b ? a : b; }

static short distance(void) {
  for (short j = 0; j <= 200; j++) row[j] = j;
  for (short i = 0; i < 200; i++) {
    short diagonal = row[0];
    row[0] = i + 1;
    for (short j = 0; j < 200; j++) {
      const short cost = diagonal + (first[i] != second[j]);
      diagonal = row[j + 1];
      row[j + 1] = least(cost, least(diagonal, row[j]) + 1);
    }
  }
  return row[200];
}

int main(void) {
  short seed = 1, sum = 0;
  for (short round = 0; round < 500; round++) {
    for (short i = 0; i < 200; i++) {
      seed = (seed * 7 + round) % 4001;
      first[i] = 'a' + seed % 5;
      second[i] = 'a' + seed % 7;
    }
    sum = (sum + distance()) % 10007;
  }
  printf("%d\n", sum);
}
