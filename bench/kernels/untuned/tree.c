// The twin of tree.cmm.
#include <stdio.h>

static struct Node { short key, left, right; } node[2001];

static void insert(short fresh) {
  short parent = 1;
  for (short at = 1; at != 0;) {
    parent = at;
    at = node[fresh].key < node[at].key ? node[at].left : node[at].right;
  }
  if (node[fresh].key < node[parent].key) {
    node[parent].left = fresh;
  } else {
    node[parent].right = fresh;
  }
}

static short height(short at) {
  if (at == 0) return 0;
  const short left = height(node[at].left), right = height(node[at].right);
  return (left > right ? left : right) + 1;
}

int main(void) {
  short sum = 0;
  for (short round = 0; round < 600; round++) {
    short seed = round;
    for (short i = 1; i <= 2000; i++) {
      seed = (seed * 13 + i % 7) % 2503;
      node[i] = (struct Node){seed, 0, 0};
      if (i > 1) insert(i);
    }
    sum = (sum + height(1)) % 10007;
  }
  printf("%d\n", sum);
}
