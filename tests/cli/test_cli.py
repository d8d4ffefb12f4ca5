"""The command line as scripts see it: arguments, exit codes, streams and large files."""
import gzip
import json
import os
import pty
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

XFAC = os.environ["XFAC"]
ROOT = Path(__file__).resolve().parents[2]
ORDER, GOOD, BAD = (ROOT / "schemas" / name for name in ("order.xsd", "order.xml", "order-invalid.xml"))
SCHEMA = '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">{}</xs:schema>'


def xfac(*arguments, stdin=b"", **options):
    options.setdefault("stdout", subprocess.PIPE)
    return subprocess.run([XFAC, *map(os.fsencode, arguments)], input=stdin, stderr=subprocess.PIPE, **options)


def report(*arguments, **options):
    run = xfac(*arguments, "--format", "json", **options)
    return run.returncode, json.loads(run.stdout)


class InFolder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path


class Validate(InFolder):
    def test_exit_codes_in_their_order(self):
        self.assertEqual(xfac("validate", "-s", ORDER, GOOD).returncode, 0)
        self.assertEqual(xfac("validate", GOOD, "-s", ORDER, "--max-depth", "2").returncode, 3)
        self.assertEqual(xfac("validate", GOOD, BAD, "-s", ORDER, "--max-depth", "2").returncode, 1)
        self.assertEqual(xfac("validate", "-s", ORDER, BAD, "absent.xml").returncode, 2)
        self.assertEqual(xfac("validate", GOOD).returncode, 2)

    def test_usage_errors_print_no_report(self):
        for arguments in [(), ("verify",), ("validate",), ("validate", "--max-errors", "-1", GOOD),
                          ("lint", "--disable", "x", ORDER), ("explain", ORDER), ("rules", "x"), ("grep",)]:
            run = xfac(*arguments)
            self.assertEqual((run.returncode, run.stdout), (2, b""), arguments)

    def test_an_unusable_schema_still_gets_a_report(self):
        status, found = report("validate", "-s", ROOT / "schemas/ambiguous.xsd", GOOD)
        self.assertEqual((status, found["files"]), (2, [{"file": str(GOOD), "verdict": "unknown"}]))

    def test_threads_keep_the_order_of_a_folder(self):
        names = [str(self.write(f"d/{i:03}.xml", (BAD if i % 7 == 0 else GOOD).read_bytes())) for i in range(100)]
        self.write("d/.hidden/x.xml", "")
        _, found = report("validate", "-s", ORDER, self.folder / "d", "-j", "8")
        self.assertEqual([(f["file"], f["verdict"] == "invalid") for f in found["files"]],
                         [(name, i % 7 == 0) for i, name in enumerate(names)])

    def test_standard_input_and_gzip(self):
        schema = self.write("order.xsd.gz", gzip.compress(ORDER.read_bytes()))
        packed = gzip.compress(BAD.read_bytes())
        _, found = report("validate", "-s", schema, "-", stdin=packed)
        self.assertEqual([d["line"] for d in found["diagnostics"]], [3, 7, 8, 10])
        padded = gzip.compress(GOOD.read_bytes()) + bytes(99)
        self.assertEqual(xfac("validate", "-s", ORDER, "-", stdin=padded).returncode, 0)
        self.assertIn(b"truncated", xfac("validate", "-s", ORDER, "-", stdin=packed[:-30]).stdout)
        run = xfac("validate", "-s", ORDER, "-", "--max-decompressed-bytes", "100", stdin=packed)
        self.assertEqual(run.returncode, 3)

    def test_hints_and_the_catalog_variable(self):
        catalog = self.write("catalog.xml", f'<catalog><uri name="http://example.org/o.xsd" uri="{ORDER}"/></catalog>')
        hinted = GOOD.read_text().replace("<order ", '<order xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" '
                                          'xsi:schemaLocation="urn:example:order http://example.org/o.xsd" ').encode()
        self.assertEqual(xfac("validate", "-", stdin=hinted).returncode, 2)
        environment = dict(os.environ, XML_CATALOG_FILES=f"absent.xml {catalog}")
        self.assertEqual(xfac("validate", "-", stdin=hinted, env=environment).returncode, 0)

    def test_a_catalog_compares_escaped_names_and_says_if_its_copy_is_missing(self):
        self.write("copy.xsd", SCHEMA.format(""))
        catalog = self.write("catalog.xml", '<catalog><uri name="http://example.org/a%20b.xsd" uri="copy.xsd"/>'
                             '<uri name="http://example.org/c.xsd" uri="absent.xsd"/></catalog>')
        includes = "".join(f'<xs:include schemaLocation="http://example.org/{name}.xsd"/>' for name in ("a b", "c"))
        _, found = report("lint", "--catalog", catalog, self.write("s.xsd", SCHEMA.format(includes)))
        self.assertEqual(["absent.xsd" in d["message"] for d in found["diagnostics"]], [True])

    def test_a_hint_without_its_namespace_is_named(self):
        document = b'<r xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="s.xsd"/>'
        self.assertIn(b"stands alone", xfac("validate", "-", stdin=document).stdout)

    def test_counts_are_decimal(self):
        _, found = report("validate", "-s", ORDER, BAD, "--max-errors", "08")
        self.assertEqual(len(found["diagnostics"]), 4)

    def test_a_hundred_megabytes_on_one_line(self):
        schema = self.write("s.xsd", SCHEMA.format('<xs:element name="r"/><xs:element name="n" type="xs:int"/>'))
        row = b"<p>" + b"x" * 993 + b"</p>"
        _, found = report("validate", "-s", schema, "-", stdin=b"<r>" + row * 100_000 + b"<n/></r>")
        self.assertEqual([(d["line"], d["column"]) for d in found["diagnostics"]], [(1, 100_000_004)])

    def test_a_forty_megabyte_attachment(self):
        schema = self.write("s.xsd", SCHEMA.format('<xs:element name="r" type="xs:base64Binary"/>'))
        document = b"<r>" + (b"QUFB" * 19 + b"\r\n") * 520_000 + b"</r>"
        self.assertEqual(xfac("validate", "-s", schema, "-", stdin=document).returncode, 0)

    def test_a_file_name_that_is_not_utf8(self):
        path = self.write(os.fsdecode(b'caf\xe9 "1"\n.xml'), BAD.read_bytes())
        self.assertEqual(report("validate", "-s", ORDER, path)[0], 1)

    def test_a_full_disk_or_a_closed_pipe_is_no_success(self):
        reading, writing = os.pipe()
        os.close(reading)
        with open("/dev/full", "wb") as full, open(writing, "wb") as closed:
            for sink in (full, closed):
                for arguments in [("validate", "-s", ORDER, GOOD), ("rules",), ("grep", "order", GOOD)]:
                    self.assertEqual(xfac(*arguments, stdout=sink).returncode, 2, arguments)

    def test_colour_follows_the_terminal(self):
        for no_colour, coloured in [("", True), ("1", False)]:
            ours, theirs = pty.openpty()
            xfac("validate", "-s", ORDER, BAD, stdout=theirs, env=dict(os.environ, NO_COLOR=no_colour, TERM="xterm"))
            self.assertEqual(b"\x1b[" in os.read(ours, 500), coloured)
            os.close(ours)
            os.close(theirs)


@unittest.skipUnless(os.environ.get("XFAC_DELAY_LOAD") == "1", "this build loads its libraries at the start")
class DelayedLoading(InFolder):
    def loaded(self, *arguments, **options):
        run = xfac(*arguments, env=dict(os.environ, LD_DEBUG="files"), **options)
        self.assertEqual(run.returncode, 0)
        return set(re.findall(r"file=lib(xml2|icuuc|z|hwy)\.so", run.stderr.decode()))

    def test_none_is_loaded_at_the_start(self):
        self.assertEqual(self.loaded("--version"), set(), "is a function missing from delay_load/functions.cpp?")
        self.assertEqual(self.loaded("validate", "-s", ORDER, GOOD), set())

    def test_a_library_is_loaded_when_it_is_needed(self):
        self.assertEqual(self.loaded("grep", "-i", "É", stdin="é".encode()), {"icuuc"})
        self.assertIn("xml2", self.loaded("validate", "-s", ORDER, GOOD, "--parser", "libxml2"))
        self.assertIn("z", self.loaded("validate", "-s", ORDER, "-", stdin=gzip.compress(GOOD.read_bytes())))


class OtherCommands(InFolder):
    def test_lint_is_strict_on_request(self):
        arguments = ("lint", ROOT / "schemas", "--disable", "cos-nonambig")
        self.assertEqual(xfac(*arguments).returncode, 0)
        self.assertEqual(xfac(*arguments, "--strict").returncode, 1)
        self.assertEqual(xfac(*arguments, "--strict", "--disable", "counter-ambiguity").returncode, 0)

    def test_diff_writes_examples(self):
        new = self.write("new.xsd", ORDER.read_text().replace('maxOccurs="50"', 'maxOccurs="20"'))
        status, found = report("diff", ORDER, new, "--examples", self.folder / "out")
        self.assertEqual((status, found["diagnostics"][0]["witness"]), (1, "placed pickup line{21} total"))
        example = self.folder / "out/break-001.xml"
        self.assertEqual([xfac("validate", "-s", schema, example).returncode for schema in (ORDER, new)], [0, 1])
        self.assertEqual(xfac("diff", ORDER, new, "--direction", "forward", "--examples", example.parent).returncode, 0)
        self.assertFalse(example.exists())

    def test_explain_gives_json(self):
        _, found = report("explain", "-e", "(a{1,2}){2}", "--trace", "a a")
        self.assertEqual((found["class"], found["accepted"]), ("counter-ambiguity", True))

    def test_a_witness_can_be_traced(self):
        for trace, accepted in [("(a b{2}){3}", True), ("(a b{2}){2} a b", False)]:
            self.assertEqual(report("explain", "-e", "(a b b){3}", "--trace", trace)[1]["accepted"], accepted)

    def test_the_manual_names_every_option(self):
        manual = "".join(path.read_text() for path in (ROOT / "docs").glob("*.md"))
        for command in ("validate", "lint", "explain", "diff", "grep"):
            for line in xfac(command, "--help").stdout.decode().splitlines():
                if line.startswith("  -") and "--help" not in line:
                    self.assertIn(line.split()[0].split(",")[0], manual)
