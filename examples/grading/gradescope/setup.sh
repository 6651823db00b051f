#!/usr/bin/env bash
# Gradescope runs this once, to build its image. Zip it with run_autograder, the program pauta from
# the download for Linux, your course file as pauta.toml and, if you have one, a folder called suite.
set -euo pipefail
chmod 700 "${AUTOGRADER:-/autograder}/source/pauta"

# Whatever the course's compilers are built with.
apt-get update
apt-get install -y --no-install-recommends default-jdk-headless antlr4 make
