"""Bash's completion reads xfac's output, so a change to that output can break it."""
import subprocess
import unittest

from test_cli import ROOT, XFAC

SCRIPT = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _xfac; echo "${COMPREPLY[@]}"'


def completed(line):
    command = ["bash", "-c", SCRIPT, ROOT / "tools/packaging/xfac.bash", XFAC, *line.split(" ")]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.split()


class Completion(unittest.TestCase):
    def test_commands_options_values_and_rules(self):
        self.assertEqual(completed("val"), ["validate"])
        self.assertEqual(completed("lint --ped"), ["--pedantic"])
        self.assertEqual(completed("diff --direction "), ["backward", "forward", "both"])
        self.assertEqual(completed("lint --disable large"), ["large-bound"])
        self.assertEqual(completed("rules cvc-id."), ["cvc-id.1", "cvc-id.2"])

    def test_file_names_are_left_to_the_shell(self):
        self.assertEqual(completed("validate --schema "), [])
