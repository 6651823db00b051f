// The twin of quicksort.cmm.
#include <stdio.h>

static short v[2000];

static void swap(short i, short j) {
  const short kept = v[i];
  v[i] = v[j];
  v[j] = kept;
}

static void sort(short low, short high) {
  if (low >= high) return;
  const short pivot = v[high];
  short i = low;
  for (short j = low; j < high; j++) {
    if (v[j] < pivot) swap(i++, j);
  }
  swap(i, high);
  sort(low, i - 1);
  sort(i + 1, high);
}

int main(void) {
  short seed = 1, check = 0;
  for (short round = 0; round < 700; round++) {
    for (short i = 0; i < 2000; i++) v[i] = seed = (seed * 7 + round + i) % 4001;
    sort(0, 1999);
    check = (check + v[round]) % 10007;
  }
  printf("%d\n", check);
}
