"""Counts the instructions that `check` watches in a second, and shows that its memory stays flat.

usage: check_speed.py PAUTA
"""

import sys
import tempfile
from pathlib import Path

from timing import Command, megabytes, output, seconds

STEPS = 100_000_000
ENDLESS = """\
int[100] table;
int step(int n) { return (n * 7 + 3) % 100; }
void main() {
  int i;
  i = 0;
  while (1) { table[i] = i; i = step(table[i]); }
}
"""


def main(pauta: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        source, code = Path(folder) / "endless.cmm", Path(folder) / "endless.mapl"
        source.write_text(ENDLESS)
        code.write_bytes(output([pauta, "compile", source]))
        for path in (source, code):
            short: Command = [pauta, "check", path, "--max-steps", str(STEPS // 100)]
            long: Command = [pauta, "check", path, "--max-steps", str(STEPS)]
            print(f"{path.name}: {STEPS / seconds(long, 2) / 1e6:.0f} million instructions a "
                  f"second; {megabytes(short):.1f} MB after {STEPS // 100:,} steps, "
                  f"{megabytes(long):.1f} MB after {STEPS:,}")


if __name__ == "__main__":
    main(*sys.argv[1:])
