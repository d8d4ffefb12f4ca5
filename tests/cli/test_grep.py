"""`xfac grep`: what it selects and prints, and its exit codes."""
from test_cli import GOOD, InFolder, xfac


class Grep(InFolder):
    def test_grep_is_like_grep(self):
        lines = b"ab\nb\n\nabab"
        for arguments, status, output in [(("-n", "a"), 0, b"1:ab\n4:abab\n"), (("-xc", "(ab){2}"), 0, b"1\n"),
                                          (("-v", "b"), 0, b"\n"), (("-o", "ab|a"), 0, b"ab\nab\nab\n"),
                                          (("-qi", "B"), 0, b""), (("-e", "-"), 1, b""), (("a(",), 2, b""),
                                          (("-e", "^b", "-e", "ba"), 0, b"b\nabab\n"),
                                          (("-c", "(^|a)b($|x)"), 0, b"3\n"),
                                          (("^b", "-", "absent"), 2, b"(standard input):b\n")]:
            run = xfac("grep", *arguments, stdin=lines)
            self.assertEqual((run.returncode, run.stdout), (status, output), arguments)

    def test_grep_finds_elements(self):
        run = xfac("grep", "--children", "&(street, city)", GOOD)
        self.assertEqual(run.stdout.decode(), f"{GOOD}:4:3: /order/address\n")
