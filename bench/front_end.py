"""Times `compile` beside `tcc -c`, and counts the instructions that `check` watches in a second.

usage: front_end.py PAUTA

The large program is generated here, in C-- and in C, with the same statements in both.
"""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

LINES = 100_000
RUNS = 11
STEPS = 100_000_000

FUNCTION = """\
int f{n}(int a, int b) {{
  int i, total;
  double mean;
  i = 0;
  total = a * {k} + b;
  while (i < 10 && total != {k}) {{
    if (table[i] % 2 == 0) {{
      total = total + table[i] * (b - i);
    }} else {{
      point.x = point.x - total / {k};
    }}
    table[i] = total - point.y;
    i = i + 1;
  }}
  mean = (double)total / 2.5;
  if (mean > 100.0)
    total = f{previous}(total % 7, (int)mean);
  return total;
}}

"""

LOOP = """\
int[100] table;
int step(int n) { return (n * 7 + 3) % 100; }
void main() {
  int i;
  i = 0;
  while (1) { table[i] = i; i = step(table[i]); }
}
"""


def large_program(table: str) -> str:
    functions = (FUNCTION.format(n=n, k=n % 97 + 1, previous=max(n - 1, 0))
                 for n in range(LINES // FUNCTION.count("\n")))
    return f"{table}\nstruct {{ int x, y; }} point;\n{''.join(functions)}void main() {{ f0(1, 2); }}\n"


def seconds(command: list[str], status: int = 0) -> float:
    start = time.perf_counter()
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True)
    if done.returncode != status:
        sys.exit(done.stderr.decode())
    return time.perf_counter() - start


def main(pauta: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        cmm, c, loop, out = (f"{name}/{file}" for file in ("a.cmm", "a.c", "loop.cmm", "out.txt"))
        Path(cmm).write_text(large_program("int[10] table;"))
        Path(c).write_text(large_program("int table[10];"))
        pairs = [(seconds([pauta, "compile", cmm, "-o", out]), seconds(["tcc", "-c", c, "-o", out]))
                 for _ in range(RUNS)]
        ours, tcc = (min(times) for times in zip(*pairs))
        megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
        print(f"compile, {LINES:,} lines: {ours * 1000:.0f} ms, {ours / tcc:.1f} times tcc -c "
              f"({tcc * 1000:.0f} ms), {megabytes:.0f} MB")

        Path(loop).write_text(LOOP)
        seconds([pauta, "compile", loop, "-o", out])
        for title, path in (("source", loop), ("MAPL", out)):
            best = min(seconds([pauta, "check", path, "--max-steps", str(STEPS)], 4) for _ in range(2))
            print(f"check, {title}: {STEPS / best / 1e6:.0f} million instructions a second")


if __name__ == "__main__":
    main(*sys.argv[1:])
