"""lint --fix and --diff on files: encodings, permissions, links, patches, and whose files they are."""
import codecs
import gzip
import json
import shutil
import subprocess
import unittest

from test_cli import InFolder, report, xfac

HEAD = '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" {}>\n{}</xs:schema>'
AMBIGUOUS = '<xs:element name="é" minOccurs="0"/>\n    <xs:element name="é"/>'
LEGAL = '<xs:element name="é" maxOccurs="2"/>'


def type_with(content, name="T"):
    return f'<xs:complexType name="{name}">\n  <xs:sequence>\n    {content}\n  </xs:sequence>\n</xs:complexType>\n'


def schema(content, name="T", more="", attributes=""):
    return HEAD.format(attributes, more + type_with(content, name))


class Fix(InFolder):
    def lint(self, *arguments):
        return xfac("lint", *arguments, cwd=self.folder)

    def test_the_encoding_and_the_line_ends_stay(self):
        for mark, encoding, declared in [(b"", "utf-8", "UTF-8"), (codecs.BOM_UTF8, "utf-8", "UTF-8"),
                                         (b"", "latin-1", "ISO-8859-1"), (codecs.BOM_UTF16_LE, "utf-16-le", "UTF-16"),
                                         (codecs.BOM_UTF16_BE, "utf-16-be", "UTF-16"), (b"", "cp500", "IBM500")]:
            def saved(content):
                text = f'<?xml version="1.0" encoding="{declared}"?>\n<!-- ß -->' + schema(content)
                return mark + text.replace("\n", "\r\n").encode(encoding)
            with self.subTest(encoding):
                path = self.write("s.xsd", saved(AMBIGUOUS))
                run = self.lint("--fix", "s.xsd")
                self.assertEqual((run.returncode, run.stderr), (0, b"s.xsd: 1 fix applied\n"))
                self.assertEqual(path.read_bytes(), saved(LEGAL))

    def test_links_and_permissions_stay_and_nothing_is_left_behind(self):
        path = self.write("real/s.xsd", schema(AMBIGUOUS))
        path.chmod(0o640)
        (self.folder / "link.xsd").symlink_to(path)
        self.assertEqual(self.lint("--fix", "link.xsd").returncode, 0)
        self.assertTrue((self.folder / "link.xsd").is_symlink())
        self.assertEqual((path.read_text(), path.stat().st_mode & 0o777), (schema(LEGAL), 0o640))
        self.assertEqual(list(path.parent.iterdir()), [path])

    def test_if_one_file_cannot_be_written_none_is(self):
        first, second = self.write("a.xsd", schema(AMBIGUOUS)), self.write("b.xsd", schema(AMBIGUOUS))
        second.chmod(0o444)
        status, found = report("lint", "--fix", ".", cwd=self.folder)
        self.assertEqual((status, [each["rule"] for each in found["diagnostics"]]),
                         (2, ["unwritable", "cos-nonambig", "cos-nonambig"]))
        self.assertEqual((first.read_text(), len(list(self.folder.iterdir()))), (schema(AMBIGUOUS), 2))

    def test_only_the_users_own_files_change(self):
        others = ('<xs:include schemaLocation="part.xsd"/><xs:include schemaLocation="https://example.org/far.xsd"/>'
                  '<xs:import namespace="urn:o" schemaLocation="other.xsd"/>')
        self.write("main.xsd", schema(LEGAL, more=others))
        self.write("catalog.xml", '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
                                  '<uri name="https://example.org/far.xsd" uri="far.xsd"/></catalog>')
        paths = [self.write("part.xsd", schema(AMBIGUOUS, "Part")), self.write("far.xsd", schema(AMBIGUOUS, "Far")),
                 self.write("other.xsd", schema(AMBIGUOUS, attributes='targetNamespace="urn:o"'))]
        for arguments, changed in [(("--exclude", "part.xsd"), [False, False, False]), ((), [True, False, False]),
                                   (("other.xsd",), [True, False, True])]:
            self.assertEqual(self.lint("--fix", "--catalog", "catalog.xml", "main.xsd", *arguments).returncode, 1)
            self.assertEqual([LEGAL in path.read_text() for path in paths], changed)

    def test_what_cannot_be_written_back_is_refused(self):
        self.assertEqual(xfac("lint", "--fix", "-", stdin=schema(AMBIGUOUS).encode()).returncode, 2)
        packed = gzip.compress(schema(AMBIGUOUS).encode())
        path = self.write("s.xsd.gz", packed)
        self.assertIn(b"byte for byte", self.lint("--fix", "s.xsd.gz").stdout)
        self.assertEqual(path.read_bytes(), packed)

    @unittest.skipUnless(shutil.which("git"), "needs git")
    def test_the_patch_does_what_fix_does(self):
        def many(content):
            return HEAD.format("", "".join(type_with(content, f"T{n}") + "\n" * (n % 5) for n in range(200)))
        path = self.write("my schemas/s.xsd", many(AMBIGUOUS))
        run = self.lint("--diff", "my schemas")
        self.assertEqual((run.returncode, path.read_text()), (1, many(AMBIGUOUS)))
        self.assertLess(run.stdout.count(b"\n-  "), 410)
        subprocess.run(["git", "apply"], input=run.stdout, cwd=self.folder, check=True)
        self.assertEqual(path.read_text(), many(LEGAL))
        run = self.lint("--diff", "my schemas")
        self.assertEqual((run.returncode, run.stdout), (0, b""))

    def test_json_and_sarif_have_the_edits(self):
        self.write("s.xsd", schema(AMBIGUOUS))
        edit, = report("lint", "s.xsd", cwd=self.folder)[1]["diagnostics"][0]["edits"]
        lines = schema(AMBIGUOUS).splitlines(keepends=True)
        start, end = (len("".join(lines[:edit[side + "line"] - 1])) + edit[side + "column"] - 1
                      for side in ("", "end_"))
        self.assertEqual(schema(AMBIGUOUS)[:start] + edit["text"] + schema(AMBIGUOUS)[end:], schema(LEGAL))
        result = json.loads(self.lint("--format", "sarif", "s.xsd").stdout)["runs"][0]["results"][0]
        region = {"startLine": edit["line"], "startColumn": edit["column"],
                  "endLine": edit["end_line"], "endColumn": edit["end_column"]}
        self.assertEqual(result["fixes"][0]["artifactChanges"], [{
            "artifactLocation": {"uri": "s.xsd"},
            "replacements": [{"deletedRegion": region, "insertedContent": {"text": edit["text"]}}]}])

    def test_a_new_rule_passes_strict_and_fails_when_denied(self):
        self.write("s.xsd", schema(LEGAL, more="<!-- xfac-disable large-bonud -->"))
        statuses = [self.lint("s.xsd", *more).returncode
                    for more in (["--strict"], ["--deny", "unknown-rule"], ["--deny", "no-such-rule"])]
        self.assertEqual(statuses, [0, 1, 2])
