"""The manual page and the completions, in the programs that read them."""

import subprocess

from support import PautaTest


class Reference(PautaTest):
    def bash_offers(self, *words):
        self.pauta("reference", "bash", "-o", "completion")
        script = ('source completion; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); '
                  '_pauta pauta "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"')
        return subprocess.run(["bash", "-c", script, "-", "pauta", *words], cwd=self.folder,
                              capture_output=True, text=True, check=True).stdout.split()

    def test_bash_completes_commands_options_and_choices(self):
        self.assertEqual(self.bash_offers("comp"), ["compile", "compare"])
        self.assertEqual(self.bash_offers("run", "--e"), ["--engine"])
        self.assertEqual(self.bash_offers("run", "a.cmm", "--engine", "f"), ["fast"])
        self.assertEqual(self.bash_offers("run", "a."), [])

    def test_zsh_reads_its_completion(self):
        self.pauta("reference", "zsh", "-o", "_pauta")
        script = ('_arguments() { print -l -- "$@" }; words=(pauta run ""); CURRENT=3; '
                  'source ./_pauta')
        offered = subprocess.run(["zsh", "-fc", script], cwd=self.folder, capture_output=True,
                                 text=True, check=True).stdout
        self.assertIn(":value:(auto native fast exact)", offered)

    def test_the_manual_page_formats_without_a_warning(self):
        page = subprocess.run(["groff", "-man", "-ww", "-Tascii", "-P-cbou"], capture_output=True,
                              input=self.pauta("reference", "man").stdout, text=True, check=True)
        self.assertEqual(page.stderr, "")
        self.assertIn("--engine auto|native|fast|exact", page.stdout)
