"""The manual's snippets and transcripts are true."""
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]


def blocks(page, language):
    fenced = re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)
    return [text for kind, text in fenced if re.fullmatch(language, kind)]


def squeezed(text):
    return "".join(text.split())


class Manual(unittest.TestCase):
    def test_snippets_come_from_the_examples(self):
        examples = squeezed("".join(path.read_text() for path in (ROOT / "docs/examples").glob("*.c*")))
        snippets = [snippet for page in PAGES for snippet in blocks(page, "c|cpp")]
        self.assertTrue(snippets)
        self.assertEqual([snippet for snippet in snippets if squeezed(snippet) not in examples], [])

    def test_transcripts_are_what_xfac_prints(self):
        transcripts = [block for page in PAGES for block in blocks(page, "") if block.startswith("$ ")]
        self.assertTrue(transcripts)
        path = f"{Path(os.environ['XFAC']).parent}:{os.environ['PATH']}"
        for transcript in transcripts:
            lines = transcript.splitlines(keepends=True)
            script = "".join(line[2:] for line in lines if line.startswith("$ "))
            with self.subTest(script), tempfile.TemporaryDirectory() as folder:
                Path(folder, "schemas").symlink_to(ROOT / "schemas")
                run = subprocess.run(script, shell=True, cwd=folder, env={"PATH": path}, capture_output=True, text=True)
                shown = "".join(line for line in lines if not line.startswith("$ "))
                self.assertEqual(run.stdout[:len(shown)], shown)

    def test_the_man_page_and_the_list_of_rules_are_up_to_date(self):
        command = [ROOT / "tools/update-docs", "--check", "--xfac", os.environ["XFAC"]]
        run = subprocess.run(command, capture_output=True, text=True)
        self.assertEqual(run.returncode, 0, run.stdout + run.stderr)

    def test_links_lead_somewhere(self):
        for page in {*PAGES, *ROOT.glob("*.md")}:
            for target in re.findall(r"(?<!\[)\]\((?!https?:)([^)#]+)[^)]*\)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")
