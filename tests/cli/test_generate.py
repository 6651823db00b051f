"""`pauta generate`: its programs are valid, well defined, and fit the default memory."""

import json

from support import PautaTest

# Those that emit instructions of their own.
TEMPLATES = {"cmm": 23, "pmm": 23, "dlp": 23, "triangle": 19, "bpl": 8}


class Generate(PautaTest):
    def generate(self, lang, seed):
        return self.pauta("generate", "--lang", lang, "--seed", seed).stdout

    def test_a_seed_chooses_the_program(self):
        self.assertEqual(self.generate("dlp", 7), self.generate("dlp", 7))
        self.assertNotEqual(self.generate("dlp", 7), self.generate("dlp", 8))

    def test_programs_run_cleanly_and_cover_the_templates(self):
        for lang, count in TEMPLATES.items():
            memory = [] if lang == "bpl" else ["--mem", 1024]
            templates = set()
            for seed in range(12):
                with self.subTest(lang=lang, seed=seed):
                    program = [self.write("input.txt", self.generate(lang, seed)), "--lang", lang]
                    self.assertTrue(self.pauta("run", *program, *memory).stdout)
                    self.pauta("check", *program, *memory)
                    explained = self.pauta("explain", *program, "--format", "json").stdout
                    templates |= {row["template"] for row in json.loads(explained)["instructions"]}
            self.assertGreaterEqual(len(templates), count, (lang, sorted(templates)))
