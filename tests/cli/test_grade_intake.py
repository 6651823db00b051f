"""`pauta grade`: nobody in a download is lost, and nobody harms another."""

import io
import os
import socket
import stat
import tarfile
import xml.etree.ElementTree as xml
import zipfile

from grading import GRADE, RIGHT, GradeTest, is_running
from support import PAUTA

FAILS = "echo I am {}; exit 1"


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def project(name, folder=""):
    return {folder + "build": FAILS.format(name), folder + "compile": ""}


class Downloads(GradeTest):
    def grade_zip(self, content):
        self.pauta(*GRADE[:1], self.write("class.zip", content), *GRADE[2:], "--build", "sh build",
                   "--out", "marks")

    def test_moodles_zip(self):
        tar = io.BytesIO()
        with tarfile.open(fileobj=tar, mode="w:gz") as archive:
            self.write("p/build", FAILS.format("tar"))
            archive.add(self.folder / "p", "p")
        link = zipfile.ZipInfo("out")
        link.external_attr = (stat.S_IFLNK | 0o777) << 16
        files = {
            "Alumna Ñandú_11_assignsubmission_file_/p.zip": zipped(project("nested", "p/q/")),
            "Alumna Ñandú_11_assignsubmission_onlinetext_/text.html": "hello",
            "Twin_12_assignsubmission_file_p.tar.gz": tar.getvalue(),
            "Twin_13_assignsubmission_file_/p.zip": b"PK\3\4 damaged",
            "Jos@_14_assignsubmission_file_/p.zip": zipped(
                {**project("escaper"), "../../../escaped": "x", f"{self.folder}/escaped": "x",
                 link: str(self.folder), "out/escaped": "x"}),
            "Bomb_15_assignsubmission_file_/p.zip": zipped({"zeros": bytes(513 << 20)}),
            "__MACOSX/._x": ""}
        # Windows writes é as this byte.
        self.grade_zip(zipped(files).replace(b"Jos@", b"Jos\x82"))
        self.assertEqual(self.column("status"), {
            "Alumna Ñandú": "didn't build", "Twin (12)": "didn't build", "Twin (13)": "unreadable",
            "José": "didn't build", "Bomb": "unreadable"})
        self.assertEqual(self.column("id")["Alumna Ñandú"], "11")
        for name, words in [("Alumna Ñandú", "I am nested"), ("Twin (12)", "I am tar"),
                            ("José", "I am escaper"), ("Bomb", "512 MiB")]:
            self.assertIn(words, self.said(name))
        self.assertEqual(list(self.folder.rglob("escaped")), [])

    def test_canvass_zip_puts_a_students_files_together(self):
        self.grade_zip(zipped({"one_11_101_p.zip": zipped(project("one")),
                               "one_11_102_notes.pdf": "%PDF",
                               "two_LATE_12_103_p.zip": zipped(project("two"))}))
        self.assertEqual(self.column("status"), {"one": "didn't build", "two": "didn't build"})

    def test_every_entry_of_a_folder_gets_a_row(self):
        self.write("class/zipped.zip", zipped(project("zipped")))
        self.submit("marked", build="exit 1")
        self.write("class/marked/.pauta-marks", "")
        self.submit("down/one")
        self.submit("silent", "exit 0")
        self.submit("slow", build="sleep 600")
        self.write("class/essay.pdf", "%PDF")
        self.grade("--build-seconds", "3")
        self.assertEqual(self.column("status"), {
            "zipped": "didn't build", "marked": "didn't build", "down": "marked",
            "silent": "couldn't be run", "slow": "timed out", "essay.pdf": "unreadable"})

    def test_a_project_says_how_it_is_run_or_is_found_out(self):
        self.write("class/says/pauta.toml", '[compiler]\ncommand = "sh run {in} {out}"')
        self.write("class/says/run", self.script(RIGHT.replace("-o", "--lang cmm -o")))
        self.write("class/found/Makefile", "all:\n\techo '#!/bin/sh' | cat - run > compiler\n"
                                           "\tchmod +x compiler\n")
        self.write("class/found/run", self.script(RIGHT))
        self.pauta("grade", "class", "--course", "cmm", "--out", "marks")
        self.assertEqual(self.column("score"), {"says": "10", "found": "10"})
        self.assertEqual(sorted(os.listdir(self.folder / "class/found")), ["Makefile", "run"])

    def test_names_and_output_stay_text(self):
        names = ["=1+1", '<img src=x onerror="a">&, ñ', "$(touch pwned)'", "grades.csv"]
        for name in names:
            self.submit(name, build=r"printf '</failure>]]>\001\377<b>'; exit 1")
        self.grade()
        self.assertEqual(set(self.table()), {"'=1+1", *names[1:]})
        self.assertNotRegex(self.page("report.html") + self.page(names[1] + "/feedback.html"),
                            "<img|<b>")
        junit = xml.parse(self.folder / "marks" / names[1] / "junit.xml")
        self.assertEqual(junit.find(".//testsuite").get("name"), names[1])
        self.assertIn("</failure>]]>", junit.find(".//failure").text)
        self.assertEqual(list(self.folder.rglob("pwned")), [])
        with zipfile.ZipFile(self.folder / "marks/grades.xlsx") as workbook:
            texts = set(xml.fromstring(workbook.read("xl/sharedStrings.xml")).itertext())
            self.assertLessEqual(set(names), texts)
            self.assertNotIn(b"<f>", workbook.read("xl/worksheets/sheet1.xml"))


class Misbehaviour(GradeTest):
    MODES = ([], ["--no-sandbox"])

    def test_each_is_stopped_with_its_children_and_harms_no_other(self):
        marker = f"601.{os.getpid()}"
        self.submit("forks", build=f"for i in $(seq 200); do sleep {marker} & done; wait")
        self.submit("floods", build="head -c 20000000 /dev/zero; sleep 60")
        self.submit("eats", build="head -c 2300000000 /dev/zero | tail -n 1 | sleep 60")
        self.submit("leaves", build=f"(setsid sleep {marker} &); exit 1")
        self.grade("--no-sandbox", "--build-seconds", "60")
        for name, why in [("forks", "too many processes"), ("floods", "flooding"),
                          ("eats", "too much memory")]:
            self.assertIn(why, self.said(name))
        self.assertFalse(is_running(marker))

    def test_no_child_outlives_a_command_that_kills_its_parent(self):
        marker = f"602.{os.getpid()}"
        command = f"setsid sleep {marker} & kill -9 $PPID; exit 1"
        self.submit("a")
        for mode in self.MODES:
            self.pauta(*GRADE, "--build", command, "--out", "marks", *mode)
            self.assertFalse(is_running(marker))
        self.pauta("test", "class/a", "--lang", "cmm", "--compiler", command, status=None)
        self.assertFalse(is_running(marker))

    def test_no_path_that_a_submission_has_changed_leads_anywhere(self):
        other = self.folder / "class/victim"
        self.submit("victim", build="exit 1")
        self.write("class/victim/input.cmm", "mine")
        self.submit("links", RIGHT.replace("exec ", "") + f'rm "$1"; ln -s {other}/input.cmm "$1"\n'
                    f'ln -s {other} "$(dirname "$1")/../1"; touch "$(dirname "$1")/../2"')
        self.submit("moves", build=f'here=$PWD; cd ..; mv "$here" away; ln -s {other} "$here"')
        self.submit("brings", build="cat stolen; exit 1")
        os.symlink(other / "input.cmm", self.folder / "class/brings/stolen")
        for mode in self.MODES:
            self.grade(*mode)
            self.assertEqual((other / "input.cmm").read_text(), "mine")
            self.assertEqual(self.column("status"), {
                "victim": "didn't build", "links": "marked", "moves": "didn't build",
                "brings": "didn't build"})
            self.assertNotIn("mine", self.said("brings"))

    def test_what_a_submission_can_reach(self):
        server = socket.create_server(("127.0.0.1", 0))
        self.addCleanup(server.close)
        self.write("suite/p.cmm", "void main() { write 1; }")
        self.submit("a", build="exit 1")
        signs = {
            "sees another": f"cat {self.folder}/class/a/compile",
            "sees marks": f"cat {self.folder}/marks/a/results.json",
            "sees the suite": f"cat {self.folder}/suite/p.cmm",
            "writes outside": f"touch {self.folder}/outside",
            "connects": f"bash -c ': </dev/tcp/127.0.0.1/{server.getsockname()[1]}'",
            "calls pauta": f"{PAUTA} --version",
            "knows the secret": 'test -n "$SECRET"',
            "has a home": 'mkdir "$HOME/.m2"'}
        self.submit("b", build="".join(f"{command} >/dev/null 2>&1 && echo {sign}\n"
                                       for sign, command in signs.items()) + "exit 1")

        def seen(*mode):
            done = self.grade("--jobs", "1", "--suite", "suite", *mode,
                              env={**os.environ, "SECRET": "1"})
            return {sign for sign in signs if sign in self.said("b")}, "no sandbox" in done.stderr

        sandboxed, warned = seen()
        self.assertTrue(warned or sandboxed == {"has a home"}, sandboxed)
        expected = {"connects", "has a home"} if os.geteuid() == 0 else set(signs)
        self.assertEqual(seen("--no-sandbox")[0] - {"calls pauta"},
                         expected - {"calls pauta", "knows the secret"})

    def test_without_bubblewrap_it_says_so_or_stops(self):
        self.submit("a")
        bare = {**os.environ, "PATH": "/nonexistent"}
        self.assertIn("no sandbox", self.grade("--require-sandbox", env=bare, status=2).stderr)
        self.assertFalse((self.folder / "marks").exists())
        self.assertIn("no sandbox", self.grade(env=bare).stderr)
