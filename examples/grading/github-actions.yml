# Tests a student's compiler at every push. Save it as .github/workflows/pauta.yml in the course's
# starter repository, and commit the static pauta that `scripts/package static` builds as
# tools/pauta.
name: pauta
on: [push, pull_request]
permissions:
  contents: read
jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
      - name: Build the compiler
        run: make
      - name: Find its wrong templates
        run: tools/pauta test --lang cmm --seed 1 --compiler './compile {in} {out}'
