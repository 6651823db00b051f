"""`pauta grade`: marks, files, resuming, shards, and submissions that misbehave."""

import csv
import json
import os
import shlex
import shutil
import signal
import socket
import subprocess
import time
import xml.etree.ElementTree as xml
from pathlib import Path

from support import EXAMPLES, PAUTA, ROOT, STAND_IN, PautaTest

RIGHT = f'exec {shlex.quote(STAND_IN)} compile "$1" -o "$2"\n'
WRONG_SUM = f'{shlex.quote(STAND_IN)} compile "$1" | sed s/addf/subf/ > "$2"\n'
GRADE = ["grade", "class", "--lang", "cmm", "--compiler", "sh compile {in} {out}"]


def is_running(marker):
    def command_of(process):
        try:
            return (process / "cmdline").read_bytes()
        except OSError:
            return b""
    return any(marker.encode() in command_of(process) for process in Path("/proc").glob("[0-9]*"))


class GradeTest(PautaTest):
    def submit(self, name, compiler=RIGHT, build=""):
        self.write(f"class/{name}/compile", compiler)
        self.write(f"class/{name}/build", build)

    def grade(self, *more, out="marks", **options):
        return self.pauta(*GRADE, "--build", "sh build", "--out", out, *more, **options)

    def table(self, out="marks"):
        with open(self.folder / out / "grades.csv", newline="", encoding="utf-8") as file:
            return {row["submission"]: row for row in csv.DictReader(file)}

    def results(self, name):
        return json.loads((self.folder / "marks" / name / "results.json").read_text("utf-8"))

    def lost(self, name):
        return [test["name"] for test in self.results(name)["tests"] if test["status"] == "failed"]


class Marks(GradeTest):
    def test_one_bug_costs_one_template_and_rejecting_everything_earns_nothing(self):
        self.submit("right")
        self.submit("wrong", WRONG_SUM)
        self.submit("refuses", "echo Error; exit 1")
        self.submit("unbuilt", build="echo no such class >&2; exit 3")
        self.grade()
        table = self.table()
        self.assertEqual(list(table["right"])[:3], ["submission", "score", "max_score"])
        self.assertEqual(table["right"]["score"], table["right"]["max_score"])
        self.assertEqual(self.lost("wrong"), ["value[[Arithmetic]]"])
        self.assertEqual((table["refuses"]["score"], table["unbuilt"]["score"]), ("0", "0"))
        self.assertIn("no such class", self.results("unbuilt")["tests"][0]["output"])
        junit = xml.parse(self.folder / "marks/wrong/junit.xml")
        self.assertEqual([case.get("name") for case in junit.iterfind(".//testcase[failure]")],
                         ["value[[Arithmetic]]"])
        self.assertRegex((self.folder / "marks/report.html").read_text(),
                         r"got it wrong(?s:.*?)<td>value\[\[Arithmetic\]\]</td>\s*<td>3 of 4")

    def test_a_feature_that_the_course_lacks_costs_nothing(self):
        self.submit("a", 'grep -q % "$1" && exit 1\n' + RIGHT)
        tested = self.pauta("test", "--lang", "cmm", "--compiler", "sh class/a/compile {in} {out}",
                            "--programs", "0", "--format", "json", status=None)
        missing = json.loads(tested.stdout)["unsupported"]
        self.assertTrue(missing)
        self.grade("--no-sandbox", "--without", *missing)
        self.assertEqual(self.lost("a"), [])

    def test_names_and_output_stay_text(self):
        names = ["=1+1", '<img src=x onerror="a">&, ñ', "$(touch pwned)'", "grades.csv"]
        for name in names:
            self.submit(name, build=r"printf '</failure>]]>\001\377<b>'; exit 1")
        self.grade()
        self.assertEqual(set(self.table()), {"'=1+1", *names[1:]})
        self.assertNotIn("<img", (self.folder / "marks/report.html").read_text("utf-8"))
        junit = xml.parse(self.folder / "marks" / names[1] / "junit.xml")
        self.assertEqual(junit.find(".//testsuite").get("name"), names[1])
        self.assertIn("</failure>]]>", junit.find(".//failure").text)
        self.assertEqual(list(self.folder.rglob("pwned")), [])

    def test_wrong_usage(self):
        self.grade(status=2)
        self.assertFalse((self.folder / "marks").exists())
        self.submit("a")
        for more in (["--shard", "3/2"], ["--shard", "1"], ["--suite", "missing"]):
            self.grade(*more, status=2)
        self.grade(out="class", status=2)
        self.pauta("grade", "--merge", "class", "--out", "marks", status=2)

    def test_gradescopes_script(self):
        self.write("submission/compile", RIGHT)
        subprocess.run([EXAMPLES / "grading/gradescope/run_autograder"], check=True, timeout=300,
                       capture_output=True,
                       env={**os.environ, "AUTOGRADER": str(self.folder), "PAUTA_BUILD": "true",
                            "PAUTA_COMPILER": "sh compile {in} {out}",
                            "PATH": f"{Path(PAUTA).parent}:{os.environ['PATH']}"})
        results = json.loads((self.folder / "results/results.json").read_text())
        self.assertEqual(results["score"], len(results["tests"]))


class Parts(GradeTest):
    def test_it_resumes_and_regrades_only_what_changed(self):
        marker = f"sleep 600.{os.getpid()}"
        self.submit("a", build="echo built >> log")
        self.submit("b", build=f"touch started; {marker}")
        command = [PAUTA, *GRADE, "--build", "sh build", "--out", "marks", "--jobs", "1"]
        with subprocess.Popen(command, cwd=self.folder, stderr=subprocess.DEVNULL,
                              env={**os.environ, "TMPDIR": str(self.folder)}) as run:
            while not (self.folder / "class/b/started").exists() and run.poll() is None:
                time.sleep(0.02)
            run.send_signal(signal.SIGTERM)
            self.assertEqual(run.wait(60), -signal.SIGTERM)
        self.assertFalse(is_running(marker.split()[1]))
        self.assertEqual(sorted(os.listdir(self.folder)), ["class", "marks"])
        self.assertFalse((self.folder / "marks/b").exists())

        self.submit("b", build="exit 1")
        self.grade()
        self.assertEqual((self.folder / "class/a/log").read_text(), "built\n")
        self.write("class/a/build", "exit 1")
        self.grade()
        self.assertEqual(self.table()["a"]["score"], "0")

    def test_shards_under_gnu_parallel_merge_to_the_marks_of_one_run(self):
        self.submit("a")
        self.submit("b", WRONG_SUM)
        for name in "cde":
            self.submit(name, build="exit 1")
        self.grade(out="whole")
        command = shlex.join([PAUTA, *GRADE, "--build", "sh build"])
        subprocess.run(["parallel", "--will-cite", command + " --shard {}/3 --out shard{}", ":::",
                        "1", "2", "3"], cwd=self.folder, check=True, capture_output=True,
                       timeout=600)
        self.assertEqual(list(self.table("shard2")), ["b", "e"])
        self.pauta("grade", "--merge", "shard3", "shard1", "shard2", "--out", "merged")
        for name in ("grades.csv", "report.html", "b/junit.xml"):
            self.assertEqual((self.folder / "merged" / name).read_bytes(),
                             (self.folder / "whole" / name).read_bytes())

        self.assertIn("a shard is missing",
                      self.pauta("grade", "--merge", "shard1", "--out", "part").stderr)
        self.grade("--shard", "3/3", "--seed", "2", out="other")
        self.assertIn("another language, seed or suite", self.pauta(
            "grade", "--merge", "shard1", "other", "--out", "mixed", status=2).stderr)

    def test_stored_results_of_version_1_open_and_later_ones_are_refused(self):
        shutil.copytree(ROOT / "tests/stored/marks-1", self.folder / "old")
        self.pauta("grade", "--merge", "old", "--out", "marks")
        self.assertEqual(self.lost("late"), ["execute[[While]]"])
        self.assertEqual(self.table()["late"]["score"], "1")
        self.write("new/late/results.json", '{"version": 99}')
        self.assertIn("a later pauta",
                      self.pauta("grade", "--merge", "new", "--out", "marks", status=2).stderr)


class Misbehaviour(GradeTest):
    def test_each_is_stopped_with_its_children_and_harms_no_other(self):
        marker = f"601.{os.getpid()}"
        self.submit("hangs", build=f"setsid sleep {marker} & sleep {marker}")
        self.submit("forks", build=f"for i in $(seq 200); do sleep {marker} & done; wait")
        self.submit("floods", build="head -c 20000000 /dev/zero; sleep 60")
        self.submit("eats", build="head -c 2300000000 /dev/zero | tail -n 1 | sleep 60")
        self.submit("leaves", build=f"(setsid sleep {marker} &); exit 1")
        self.submit("right")
        self.grade("--no-sandbox", "--shard", "4/6", "--build-seconds", "1")
        self.assertIn("stopped after", self.results("hangs")["tests"][0]["output"])
        shutil.rmtree(self.folder / "class/hangs")
        self.grade("--no-sandbox", "--build-seconds", "60")
        for name, why in [("forks", "too many processes"), ("floods", "flooding"),
                          ("eats", "too much memory")]:
            self.assertIn(why, self.results(name)["tests"][0]["output"])
        self.assertEqual(self.lost("right"), [])
        self.assertFalse(is_running(marker))

    def test_the_sandbox_hides_the_network_the_others_and_the_marks(self):
        server = socket.create_server(("127.0.0.1", 0))
        self.addCleanup(server.close)
        self.submit("a", build="exit 1")
        self.submit("b", build=f"""\
            cat ../a/compile >/dev/null 2>&1 && echo sees another
            cat ../../marks/a/results.json >/dev/null 2>&1 && echo sees marks
            touch {self.folder}/outside 2>/dev/null && echo writes outside
            bash -c ': </dev/tcp/127.0.0.1/{server.getsockname()[1]}' 2>/dev/null && echo connects
            exit 1""")
        signs = ["sees another", "sees marks", "writes outside", "connects"]

        def seen():
            return [sign for sign in signs if sign in self.results("b")["tests"][0]["output"]]

        warned = "no sandbox" in self.grade("--jobs", "1").stderr
        self.assertEqual(seen(), signs if warned else [])
        self.grade("--jobs", "1", "--no-sandbox")
        self.assertEqual(seen(), signs)

    def test_without_bubblewrap_it_says_so(self):
        self.submit("a")
        done = self.grade(env={**os.environ, "PATH": "/nonexistent"})
        self.assertIn("no sandbox", done.stderr)
