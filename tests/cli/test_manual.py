"""The manual against the program: no message goes undocumented or untested, and no link is dead."""

import re
import unittest

from support import ROOT


def text_of(paths):
    return "\n".join(path.read_text("utf-8", errors="replace") for path in paths if path.is_file())


PAGES = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
CODES = set(re.findall(r'"([a-z0-9-]+)"_code', text_of((ROOT / "src").rglob("*"))))


class Manual(unittest.TestCase):
    def test_each_code_has_an_entry(self):
        entries = " ".join(re.findall(r"^\| (`.*?) \|", text_of(PAGES), re.M))
        self.assertGreater(len(CODES), 100)
        self.assertEqual([code for code in sorted(CODES) if f"`{code}`" not in entries], [])

    def test_each_code_has_a_test(self):
        tests = text_of(path for folder in ("programs", "cli", "unit")
                        for path in (ROOT / "tests" / folder).rglob("*") if path.suffix != ".pyc")
        self.assertEqual([code for code in sorted(CODES) if f"[{code}]" not in tests], [])

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for link in re.findall(r"\]\(([\w./-]+\.\w+)(?:#[\w-]*)?\)", page.read_text("utf-8")):
                self.assertTrue((page.parent / link).exists(), f"{page.name}: {link}")
