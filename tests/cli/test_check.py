"""`xfac check` and `xfac init`: the configuration, the baseline, and comments that silence rules."""
import json
import os
import re
import shutil
import subprocess
import unittest

from test_cli import ROOT, SCHEMA, InFolder, xfac

A = '<xs:element name="a" type="xs:int" {}/>'
CLEAN = A.format('maxOccurs="unbounded"')
WARNING = '<xs:sequence maxOccurs="unbounded">' + A.format('maxOccurs="5"') + "</xs:sequence>"
CLASH = A.format('minOccurs="0"') + A.format("")
NO_INT = "cvc-datatype-valid.1.2.1"
VALIDATE = '[[validate]]\nschemas = ["s/r.xsd"]\ndocuments = ["d/**/*.xml"]\n'
DIFF = '[diff]\nschemas = ["s/r.xsd"]\n'
needs_git = unittest.skipUnless(shutil.which("git"), "needs git")


def element(children=CLEAN, attributes=(), name="r"):
    uses = "".join(f'<xs:attribute name="{attribute}"/>' for attribute in attributes)
    return (f'<xs:element name="{name}"><xs:complexType><xs:sequence>{children}</xs:sequence>{uses}'
            "</xs:complexType></xs:element>")


def schema(*arguments, **options):
    return SCHEMA.format(element(*arguments, **options))


class Repository(InFolder):
    def setUp(self):
        super().setUp()
        self.environment = {"PATH": os.environ["PATH"], "HOME": str(self.folder),
                            "GIT_CEILING_DIRECTORIES": str(self.folder.parent)}
        self.baseline = self.folder / "xfac-baseline.json"
        self.write("s/r.xsd", schema())
        self.write("d/new/one.xml", "<r><a>1</a></r>")

    def xfac(self, line, folder="."):
        return xfac(*line.split(), cwd=self.folder / folder, env=self.environment)

    def expect(self, line, status, *rules, folder="."):
        """Runs a command line, which must give `status` and findings of exactly these rules."""
        run = self.xfac(line + " --format json", folder)
        self.report = json.loads(run.stdout)
        findings = self.report["diagnostics"]
        self.assertEqual((run.returncode, [finding["rule"] for finding in findings]), (status, list(rules)), findings)
        return findings

    def commit(self):
        for words in ("init", "add .", "-c user.name=test -c user.email=test@example.org commit -m change"):
            subprocess.run(["git", *words.split()], cwd=self.folder, env=self.environment, check=True,
                           capture_output=True)


class Configuration(Repository):
    MISTAKES = [  # The file, the line of the error, and what its message or help says.
        ('[lint]\npahts = ["s"]', 2, "did you mean 'paths'"),
        ('[lnit]', 1, "did you mean 'lint'"),
        ('max_depth = 3\n[lint]', 1, "did you mean 'max-depth'"),
        ('[lint]\nstrict = true', 2, "belongs at the top"),
        ('[lint]\nschemas = ["s"]', 2, "did you mean 'paths'"),
        ('[[validate]]\npaths = ["d"]', 2, "did you mean 'documents'"),
        ('format = "json"\n[lint]', 1, "--format on the command line"),
        ('lint = true', 1, "must be a table"),
        ('strict = "yes"\n[lint]', 1, "strict = true"),
        ('max-depth = -1\n[lint]', 1, "a count"),
        ('xsd-version = 1.1\n[lint]', 1, "with its quotes"),
        (DIFF + 'direction = "backwards"', 3, "did you mean 'backward'"),
        (DIFF + 'map-namespace = ["urn:a"]', 3, "an old and a new"),
        ('[lint]\ndeny = [\n"large-bound",\n"larg-bound"]', 4, "did you mean 'large-bound'"),
        ('[lint]\ndisable = ["src-resolve"]', 2, "always an error"),
        ('[lint]\nignore = ["s"]', 2, "takes a table"),
        ('[lint]\nignore = { s = ["limit"] }', 2, "no verdict"),
        ('[lint]\nignore = { "d/nwe/**" = ["large-bound"] }', 2, "did you mean 'd/new/**'"),
        ('[lint]\npaths = [1]', 2, "in quotes"),
        ('[lint]\npaths = []', 1, "has no paths"),
        ('[lint]\npaths = ["s/r.xds"]', 2, "did you mean 's/r.xsd'"),
        ('[lint]\npaths = ["d"]', 2, "end in .xml"),
        ('[lint]\npaths = ["s"]\nexclude = ["r.xsd"]', 2, "'exclude' leaves out"),
        ('catalogs = ["nowhere.xml"]\n[lint]', 1, "there is no 'nowhere.xml'"),
        ('[[validate]]\nschemas = ["s"]', 1, "has no documents"),
        ('[[validate]]\ndocuments = ["d/*.xml"]', 2, "did you mean 'd/**/*.xml'"),
        ('[[validate]]\ndocuments = ["d/nwe/*.xml"]', 2, "did you mean 'd/new/*.xml'"),
        ('[[validate]]\ndocuments = ["d/new/*.xlm"]', 2, "did you mean 'd/new/*.xml'"),
        ('[[validate]]\ndocuments = ["d/**.xml"]', 2, "between slashes"),
        ('exclude = ["*.{a,b}"]\n[lint]', 1, "each alternative"),
        ('exclude = ["[a"]\n[lint]', 1, "not closed"),
        ('exclude = ["!a"]\n[lint]', 1, "negated"),
        ("exclude = ['a\\b']\n[lint]", 1, "backslash"),
        ('exclude = ["/build"]\n[lint]', 1, "did you mean './build'"),
        ('[lint]\npaths = s', 2, "not TOML"),
        ('[=', 1, "not TOML"),
        ('', None, "nothing to check"),
        ('novelty = 1\nversion = 2', 2, "upgrade xfac"),
    ]

    def test_a_mistake_has_its_line_and_a_way_on(self):
        for text, line, says in self.MISTAKES:
            with self.subTest(text):
                self.write("xfac.toml", text)
                error, = self.expect("check", 2, "config")
                self.assertEqual((error["file"], error.get("line")), ("xfac.toml", line))
                self.assertIn(says, f"{error['message']} {error['help']}")

    def test_all_mistakes_are_shown_in_order(self):
        self.write("xfac.toml", 'z = 1\na = 1\n[lint]\npaths = ["x", "y"]')
        self.assertEqual([error["line"] for error in self.expect("check", 2, *["config"] * 4)], [1, 2, 4, 4])

    def test_without_one_init_is_suggested(self):
        self.assertIn("xfac init", self.expect("check", 2, "config")[0]["help"])

    def test_each_flag_has_a_key(self):
        for_one_run = {"help", "format", "color", "schema", "examples", "fix", "diff"}
        helps = "".join(self.xfac(f"{command} --help").stdout.decode() for command in ("lint", "validate", "diff"))
        flags = set(re.findall(r"^  (?:-\w,)?--([\w-]+)", helps, re.MULTILINE)) - for_one_run
        self.write("xfac.toml", "".join(f"{flag} = 0.5\n" for flag in flags))
        errors = self.expect("check", 2, *["config"] * len(flags))
        self.assertEqual([error["message"] for error in errors if "no key" in error["message"]], [])

    def test_a_table_wins_over_the_top_and_a_flag_over_both(self):
        self.write("d/deep.xml", "<r>" + "<a>" * 20 + "</a>" * 20 + "</r>")
        self.write("s/r.xsd", SCHEMA.format('<xs:element name="r"/>'))
        self.write("xfac.toml", "max-depth = 10\n" + VALIDATE)
        self.expect("check", 3, "limit")
        self.write("xfac.toml", "max-depth = 10\n" + VALIDATE + "max-depth = 30")
        self.expect("check", 0)
        self.expect("check --max-depth 10", 3, "limit")

    def test_files_are_named_from_where_the_user_is_and_listed_once(self):
        self.write("d/bad.xml", "<r/>")
        self.write("xfac.toml", "[lint]\n" + VALIDATE * 2)
        error, = self.expect("check", 1, "cvc-complex-type.2.4", folder="d/new")
        self.assertEqual(error["file"], "../bad.xml")
        self.assertEqual({entry["file"]: entry["verdict"] for entry in self.report["files"]},
                         {"../../s/r.xsd": "valid", "../bad.xml": "invalid", "one.xml": "valid"})
        self.assertEqual(len(self.report["files"]), 3)

    def test_exclude_starts_at_the_top(self):
        self.write("s/build/bad.xsd", schema(CLASH))
        self.write("xfac.toml", 'exclude = ["build/**"]\n[lint]\npaths = ["s"]')
        self.expect("check", 1, "cos-nonambig")
        self.write("xfac.toml", 'exclude = ["build"]\n[lint]\npaths = ["s"]')
        self.expect("check", 0)

    def test_a_fault_that_lenient_passes_is_one_finding_and_can_be_ignored(self):
        self.write("s/r.xsd", schema(CLASH))
        self.write("d/bad.xml", "<r><a>x</a></r>")
        self.write("xfac.toml", "strict = true\n[lint]\n" + VALIDATE)
        self.expect("check", 1, "cos-nonambig", NO_INT)
        (self.folder / "d/bad.xml").unlink()
        for silence in ('ignore = { s = ["cos-nonambig"] }', 'disable = ["cos-nonambig"]'):
            self.write("xfac.toml", f"strict = true\n[lint]\n{silence}\n" + VALIDATE)
            self.expect("check", 0)


class Baseline(Repository):
    def setUp(self):
        super().setUp()
        self.write("xfac.toml", "strict = true\n[lint]\n" + VALIDATE + DIFF)

    def test_it_survives_moved_lines_and_other_words_and_stays_as_it_is(self):
        self.write("s/r.xsd", schema(WARNING))
        self.write("d/bad.xml", "<r><a>x</a></r>")
        self.expect("check --write-baseline", 0, folder="d")
        reworded = re.sub(r'"message": ".*"', '"message": "other words"', self.baseline.read_text())
        self.baseline.write_text(reworded)
        self.write("s/r.xsd", schema(WARNING).replace("><", ">\n  <"))
        self.write("d/bad.xml", "<r>\n<a>1</a>\n<a>x</a></r>")
        self.expect("check", 0)
        self.expect("check --write-baseline", 0)
        self.assertEqual(self.baseline.read_text(), reworded)

    def test_one_more_of_a_kind_is_reported_even_past_max_errors(self):
        self.write("d/bad.xml", "<r>" + "<a>x</a>" * 150 + "</r>")
        self.expect("check --write-baseline", 0)
        self.write("d/bad.xml", "<r>" + "<a>x</a>" * 120 + "<a>y</a>" + "<a>x</a>" * 30 + "</r>")
        self.assertEqual(self.expect("check", 1, NO_INT)[0]["path"], "/r/a[121]")

    def test_a_stale_entry_is_a_note_at_its_line_until_it_is_dropped(self):
        self.write("s/r.xsd", schema(WARNING))
        self.expect("check --write-baseline", 0)
        self.write("s/r.xsd", schema())
        note, = self.expect("check", 0, "stale-baseline")
        self.assertEqual((note["file"], note["line"]), (self.baseline.name, 4))
        self.expect("check --write-baseline", 0)
        self.assertEqual(json.loads(self.baseline.read_text()), {"version": 1, "findings": []})

    def test_what_has_no_verdict_is_neither_accepted_nor_stale(self):
        self.write("d/bad.xml", "<r><a>x</a></r>")
        self.expect("check --write-baseline", 0)
        before = self.baseline.read_text()
        self.write("d/bad.xml", '<?xml version="1.1"?><!DOCTYPE r []><r>&#1;</r>')
        self.expect("check --write-baseline", 3, "unsupported")
        self.expect("check", 3, "unsupported")
        self.write("s/r.xsd", SCHEMA.format('<xs:element name="r" type="T"/>'))
        self.expect("check --write-baseline", 2, "src-resolve")
        self.assertEqual(self.baseline.read_text(), before)

    def test_an_accepted_error_in_an_included_file_clears_its_includer(self):
        self.write("s/top.xsd", SCHEMA.format('<xs:include schemaLocation="part.xsd"/>'))
        self.write("s/part.xsd", SCHEMA.format("<xs:elephant/>"))
        self.assertEqual(self.xfac("check").returncode, 1)
        self.expect("check --write-baseline", 0)
        self.expect("check", 0)

    def test_a_damaged_or_later_one_is_refused_and_kept(self):
        for text, says in [('{"version": 2}', "upgrade xfac"), ("{\n<<<<<<< ours\n", "merge conflict"),
                           ("[]", "damaged"),
                           ('{"version": 1, "findings": {}}', "not an array"),
                           ('{"version": 1, "findings": [{"file": "a"}]}', "lacks"),
                           ('{"version": 1, "findings": [{"file": "a", "rule": "b", "count": 0}]}', "positive")]:
            with self.subTest(text):
                self.baseline.write_text(text)
                error, = self.expect("check --write-baseline", 2, "baseline")
                self.assertIn(says, error["message"] + error["help"])
                self.assertEqual(self.baseline.read_text(), text)

    @needs_git
    def test_an_accepted_break_accepts_no_other(self):
        self.write("s/r.xsd", schema(attributes="xy"))
        self.commit()
        self.write("s/r.xsd", schema(attributes="y"))
        self.expect("check", 0)
        self.expect("check --against HEAD", 1, "breaking-change")
        self.expect("check --against HEAD --write-baseline", 0)
        self.expect("check --write-baseline", 0)
        self.expect("check --against HEAD", 0)
        self.commit()
        self.write("s/r.xsd", schema())
        error, _ = self.expect("check --against HEAD", 1, "breaking-change", "stale-baseline")
        self.assertEqual(error["subject"], "@y")

    @needs_git
    def test_an_accepted_loss_of_a_value_accepts_no_second_one(self):
        def allow(values):
            facets = "".join(f'<xs:enumeration value="{value}"/>' for value in values)
            self.write("s/r.xsd", SCHEMA.format('<xs:element name="r"><xs:simpleType><xs:restriction base="xs:token">'
                                                f"{facets}</xs:restriction></xs:simpleType></xs:element>"))
        self.write("xfac.toml", DIFF + 'against = "HEAD"')
        allow("abc")
        self.commit()
        allow("bc")
        self.expect("check --write-baseline", 0)
        allow("c")
        self.assertEqual(self.expect("check", 1, "breaking-change", "stale-baseline")[0]["subject"], "'a' 'b'")

    @needs_git
    def test_a_comparison_that_cannot_be_made_fails(self):
        self.commit()
        self.expect("check --against nowhere", 2, "unreadable")
        self.assertEqual(xfac("check", "--against", "", cwd=self.folder).returncode, 2)
        self.write("xfac.toml", "[lint]")
        self.expect("check --against HEAD", 2, "config")


class Stored(Repository):
    @needs_git
    def test_the_files_of_version_1_still_pass_and_are_written_alike(self):
        shutil.rmtree(self.folder / "s")
        shutil.copytree(ROOT / "tests/cli/stored/version-1", self.folder, dirs_exist_ok=True)
        new, stored = (self.folder / "schemas/order.xsd").read_text(), self.baseline.read_text()
        self.write("schemas/order.xsd", new.replace("<xs:attribute ", '<xs:attribute name="note"/><xs:attribute '))
        self.commit()
        self.write("schemas/order.xsd", new)
        self.expect("check --against HEAD", 0)
        self.expect("check --against HEAD --write-baseline", 0)
        self.assertEqual(self.baseline.read_text(), stored)
        self.baseline.unlink()
        self.expect("check --against HEAD", 1, "counter-ambiguity", "breaking-change", *[NO_INT] * 2)


class Init(Repository):
    def written(self):
        self.assertEqual(self.xfac("init").returncode, 0)
        return (self.folder / "xfac.toml").read_text()

    def test_three_commands_lead_to_a_green_gate_that_stays_shut(self):
        self.write("s/old.xsd", schema(WARNING, name="old"))
        self.write("s/clash.xsd", schema(CLASH, name="clash"))
        self.write("more [1]/clash.data", "<clash><a>1</a></clash>")
        self.write("pom.xml", "<project/>")
        text = self.written()
        self.assertIn(VALIDATE, text)
        self.assertIn('documents = ["more [1]/clash.data"]', text)
        self.expect("check", 1, "cos-nonambig", "counter-ambiguity")
        self.expect("check --write-baseline", 0)
        self.expect("check", 0)
        self.write("d/later.xml", "<r/>")
        self.expect("check", 1, "cvc-complex-type.2.4")

    def test_each_version_gets_its_documents_and_parts_are_not_compared(self):
        self.write("s/v2.xsd", SCHEMA.format('<xs:include schemaLocation="parts/v2.xsd"/>'))
        self.write("s/parts/v2.xsd", schema('<xs:element name="b"/>'))
        self.write("d/two.xml", "<r><b/></r>")
        text = self.written()
        self.assertIn('schemas = ["s/v2.xsd"]\ndocuments = ["d/*.xml"]', text)
        self.assertIn('schemas = ["s/r.xsd", "s/v2.xsd"]', text)
        self.expect("check", 0)

    def test_catalogs_copies_and_dtds_are_found_and_the_rest_is_listed(self):
        self.write("c.xml", '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"/>')
        self.write("s/r.xsd", SCHEMA.format('<xs:import namespace="urn:c" schemaLocation="urn:far"/>' + element()))
        self.write("copies/c.xsd", SCHEMA.format("").replace(">", ' targetNamespace="urn:c">', 1))
        self.write("s/wrong.xsd", "<")
        self.write("d/r.dtd", '<!ENTITY one "1">')
        self.write("d/dtd.xml", '<!DOCTYPE r SYSTEM "r.dtd"><r><a>&one;</a></r>')
        text = self.written()
        for part in ('catalogs = ["c.xml"]', 'schema-path = ["."]', "load-dtd = true", "#   s/wrong.xsd"):
            self.assertIn(part, text)
        self.expect("check --write-baseline", 0)

    def test_xsd_1_1_is_chosen_only_where_1_0_cannot_do(self):
        self.write("s/r.xsd", schema(A.format('minOccurs="0"') + '<xs:any minOccurs="0"/>'))
        self.assertNotIn("xsd-version", self.written())
        (self.folder / "xfac.toml").unlink()
        self.write("s/r.xsd", schema().replace("xs:sequence", "xs:all"))
        self.assertIn('xsd-version = "1.1"', self.written())
        self.expect("check", 0)

    @needs_git
    def test_what_git_ignores_is_excluded(self):
        self.write(".gitignore", "out/\n")
        self.write("s/out/copy.xsd", "<")
        self.commit()
        self.assertIn('exclude = ["s/out/**"]', self.written())
        self.expect("check --against HEAD", 0)

    def test_it_never_overwrites_and_needs_a_schema(self):
        self.assertEqual(self.xfac("init", "d").returncode, 2)
        self.assertFalse((self.folder / "d/xfac.toml").exists())
        own = self.write("xfac.toml", "mine")
        self.assertEqual((self.xfac("init").returncode, own.read_text()), (2, "mine"))


class Comments(Repository):
    def test_a_comment_silences_a_warning_in_every_command(self):
        self.write("xfac.toml", "[lint]\n" + VALIDATE)
        self.write("old.xsd", schema())
        self.write("hinted.xml", '<?xml-model href="s/r.xsd"?><r><a>1</a></r>')
        commands = ["lint s", "validate -s s/r.xsd d", "validate hinted.xml", "check",
                    "diff old.xsd s/r.xsd --direction forward"]
        for comment, status, rules in [("", 1, ["cos-nonambig"]), ("<!-- xfac-disable cos-nonambig -->", 0, [])]:
            self.write("s/r.xsd", SCHEMA.format(comment + element(CLASH)))
            for command in commands:
                with self.subTest(command + comment):
                    self.expect(command + " --strict --allow-ambiguous", status, *rules)

    def test_it_silences_a_doubt_of_diff_but_no_break(self):
        many = '<xs:sequence minOccurs="5000000" maxOccurs="5000000">{}</xs:sequence>'.format
        a, b = '<xs:element name="a"/>', '<xs:element name="b"/>'
        self.write("old.xsd", SCHEMA.format(element(many(a + b) + a) + element(attributes="x", name="t")))
        new = SCHEMA.format(element(a + many(b + a)) + element(name="t"))
        line = "diff old.xsd new.xsd --max-search-steps 1000 --examples out"
        self.write("new.xsd", new)
        self.expect(line, 1, "possibly-breaking", "breaking-change")
        self.write("new.xsd", "<!-- xfac-disable possibly-breaking, breaking-change -->" + new)
        self.assertEqual(self.expect(line, 1, "breaking-change")[0]["related"][-1]["file"], "out/break-001.xml")


class Gitlab(Repository):
    def test_each_finding_has_all_fields_and_a_fingerprint_that_stays(self):
        def findings():
            return json.loads(self.xfac("validate -s s/r.xsd ./d --format gitlab").stdout)
        self.assertEqual(findings(), [])
        self.write("d/bad.xml", "<r><a>x</a><a>x</a></r>")
        first, second = findings()
        self.assertEqual((first["check_name"], first["severity"], first["location"]),
                         (NO_INT, "major", {"path": "d/bad.xml", "lines": {"begin": 1}}))
        self.assertIn("'x'", first["description"])
        self.assertNotEqual(first["fingerprint"], second["fingerprint"])
        self.write("d/bad.xml", "\n<r><a>x</a><a>x</a></r>")
        self.assertEqual(findings()[0]["fingerprint"], first["fingerprint"])
