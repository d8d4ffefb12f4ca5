"""`xfac grep`: what it selects and prints, and its exit codes."""
import os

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

    def check(self, arguments, status, output, stdin=b""):
        run = xfac("grep", *arguments, stdin=stdin, cwd=self.folder)
        self.assertEqual((run.returncode, run.stdout), (status, output), arguments)

    def test_patterns_are_not_joined_as_text(self):
        self.check(("-e", "(a", "-e", "b)"), 2, b"", b"a\n")
        self.check(("-e", "[a", "-e", "b]"), 2, b"", b"|\n")
        self.check(("-e", "a\\", "-e", "b"), 2, b"", b"a|b\n")
        self.check(("(a\nb)",), 2, b"", b"a\n")
        self.check(("-x", "-e", r"(?<x>a)\k<x>", "-e", "ab\nc"), 0, b"aa\nab\nc\n", b"aa\nab\nc\nd\n")
        self.check(("--children", "-e", "(a", "-e", "b)"), 2, b"", b"<r><a/></r>")
        self.check(("--children", "-h", "-e", r"(?<x>a) \k<x>", "-e", "a b"), 0, b"1:4: /r/s\n1:19: /r/t\n",
                   b"<r><s><a/><a/></s><t><a/><b/></t></r>")

    def test_patterns_from_files(self):
        self.write("two", "^a\nc$\n")
        self.write("none", "")
        self.write("text", "ab\nb\nbc\n")
        self.check(("-f", "two", "text"), 0, b"ab\nbc\n")
        self.check(("-f", "-", "-e", "c", "text"), 0, b"b\nbc\n", b"^b$")
        self.check(("-f", "none", "text"), 1, b"")
        self.check(("-vcf", "none", "text"), 0, b"3\n")
        self.check(("-f", "absent", "text"), 2, b"")

    def test_whole_words(self):
        self.check(("-wn", "ab"), 0, b"2:ab_ ab\n4:(ab)\n", "abc\nab_ ab\néab\n(ab)\n".encode())
        self.check(("-wo", "a|a-b"), 0, b"a\na-b\n", b"a-bc a-b\n")

    def test_a_maximum_holds_for_each_file(self):
        self.write("x", "a1\nb\na2\na3\n")
        self.check(("-m", "2", "a", "x", "x"), 0, b"x:a1\nx:a2\n" * 2)
        self.check(("-cvm1", "b", "x"), 0, b"1\n")
        self.check(("-m0", "a", "x"), 1, b"")
        self.check(("--children", "-cm2", "()"), 0, b"2\n", b"<r><a/><a/><a/></r>")

    def test_files_with_and_without_a_match(self):
        self.write("x", "a\n")
        self.write("y", "b\n")
        self.check(("-L", "a", "x", "y"), 0, b"y\n")
        self.check(("-Lc", "c", "x", "y"), 1, b"x\ny\n")
        self.check(("-L", "-l", "a", "x", "y"), 0, b"x\n")
        self.check(("-lL", "a", "x", "y"), 0, b"y\n")

    def test_folders(self):
        for name in ("d/b", "d/.a/c"):
            self.write(name, "a\n")
        os.symlink("d", self.folder / "link")
        os.mkfifo(self.folder / "d/pipe")
        self.check(("-r", "a"), 0, b"d/.a/c:a\nd/b:a\n")
        self.check(("-rl", "a", "link/"), 0, b"link/.a/c\nlink/b\n")
        self.check(("-r", "a", "d/b"), 0, b"a\n")
        self.check(("a", "d"), 2, b"")

    def test_only_control_characters_in_a_name_are_escaped(self):
        for name, shown in ((b"a\x1b[1m\n", rb"a\x1B[1m\x0A"), (b"caf\xe9 \\", b"caf\xe9 \\")):
            self.write(os.fsdecode(name), "<a/>\n")
            for mode in (("a",), ("--children", "()")):
                self.check(("-l", *mode, name), 0, shown + b"\n")
                self.check(("-cH", *mode, name), 0, shown + b":1\n")
