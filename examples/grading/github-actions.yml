# Tests a student's compiler at every push. Save it as .github/workflows/pauta.yml in the course's
# starter repository. Then set two variables for the course's organisation: PAUTA_REPOSITORY, the
# OWNER/NAME whose releases hold pauta, and PAUTA_TAG, the release to use.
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
      - name: Download pauta, and check its sum
        working-directory: ${{ runner.temp }}
        env:
          RELEASE: ${{ github.server_url }}/${{ vars.PAUTA_REPOSITORY }}/releases/download/${{ vars.PAUTA_TAG }}
        run: |
          curl --fail --location --remote-name-all "$RELEASE/pauta-linux-x86_64.tar.gz" "$RELEASE/SHA256SUMS"
          sha256sum --check --ignore-missing SHA256SUMS
          tar -xzf pauta-linux-x86_64.tar.gz
          echo "$PWD/pauta" >> "$GITHUB_PATH"
      - name: Find the compiler's wrong templates
        run: pauta test --seed 1 --strict
