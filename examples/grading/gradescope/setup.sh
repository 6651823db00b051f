#!/usr/bin/env bash
# Gradescope runs this once, to build its image. Zip it with run_autograder, the static pauta that
# `scripts/package static` builds and, if you have one, a folder called suite.
set -euo pipefail
install -m 755 "${AUTOGRADER:-/autograder}/source/pauta" /usr/local/bin/pauta

# Whatever the course's compilers are built with.
apt-get update
apt-get install -y --no-install-recommends bubblewrap default-jdk-headless make
