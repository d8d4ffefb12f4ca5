"""`xfac diff` against git revisions, and `xfac sample`, as scripts see them."""
import os
import subprocess
import unittest

from test_cli import ORDER, SCHEMA, InFolder, report, xfac

MAIN = SCHEMA.format('<xs:include schemaLocation="parts/types.inc"/><xs:element name="v" type="T"/>')
TYPE = SCHEMA.format('<xs:simpleType name="T"><xs:restriction base="xs:{}"/></xs:simpleType>')


class Against(InFolder):
    def setUp(self):
        super().setUp()
        self.repository = self.folder / "repository"
        self.temporary = self.folder / "temporary"
        self.temporary.mkdir()
        self.environment = {"PATH": os.environ["PATH"], "HOME": str(self.folder), "TMPDIR": str(self.temporary),
                            "GIT_CEILING_DIRECTORIES": str(self.folder.parent)}
        self.write("repository/schemas/main.xsd", MAIN)
        self.types = self.write("repository/schemas/parts/types.inc", TYPE.format("int"))
        self.git("init")
        self.commit()

    def git(self, *words):
        subprocess.run(["git", "-c", "user.name=test", "-c", "user.email=test@example.org", *words],
                       cwd=self.repository, env=self.environment, check=True, capture_output=True)

    def commit(self):
        self.git("add", ".")
        self.git("commit", "-m", "Change the schemas")

    def against(self, revision, *words, folder=""):
        status, found = report("diff", "--strict", "--against", revision, *words, cwd=self.repository / folder,
                               env=self.environment)
        self.assertEqual(list(self.temporary.iterdir()), [])
        return status, found["diagnostics"]

    def test_includes_come_from_the_revision(self):
        self.assertEqual(self.against("HEAD", "schemas/main.xsd"), (0, []))
        self.types.write_text(TYPE.format("byte"))
        status, (finding,) = self.against("HEAD", "../main.xsd", folder="schemas/parts")
        self.assertEqual((status, finding["rule"]), (1, "breaking-change"))
        self.assertEqual(finding["related"][0]["file"], "HEAD:schemas/main.xsd")

    def test_a_new_schema_is_no_break(self):
        self.write("repository/new.xsd", SCHEMA.format('<xs:element name="n"/>'))
        status, (note,) = self.against("HEAD", "new.xsd", "schemas/main.xsd")
        self.assertEqual((status, note["severity"]), (0, "note"))
        self.assertEqual(self.against("HEAD", "mistyped.xsd")[0], 2)

    def test_links_and_files_beside_the_repository(self):
        self.write("beside.xsd", TYPE.format("int"))
        self.write("repository/outer.xsd", MAIN.replace("parts/types.inc", "../beside.xsd"))
        (self.repository / "link.xsd").symlink_to("outer.xsd")
        self.commit()
        self.assertEqual(self.against("HEAD", "link.xsd"), (0, []))

    def test_what_git_cannot_give_is_a_failure(self):
        outside = self.write("outside.xsd", MAIN)
        for words, cause in [(("nowhere", "schemas/main.xsd"), "no revision 'nowhere'"),
                             (("HEAD", outside), "in no git repository"), (("HEAD", "schemas"), "is a folder")]:
            status, (error,) = self.against(*words)
            self.assertEqual(status, 2)
            self.assertIn(cause, error["message"])
        self.environment["PATH"] = str(self.temporary)
        self.assertIn("cannot run git", self.against("HEAD", "schemas/main.xsd")[1][0]["message"])


class Options(unittest.TestCase):
    def test_usage_errors(self):
        for words in [(ORDER,), (ORDER, ORDER, ORDER), (ORDER, ORDER, "--map-namespace", "urn:a")]:
            run = xfac("diff", *words)
            self.assertEqual((run.returncode, run.stdout), (2, b""))


class Sample(unittest.TestCase):
    def test_its_output_validates(self):
        for words in [(), ("--size", "full"), ("--seed", "7")]:
            document = xfac("sample", ORDER, *words).stdout
            self.assertEqual(xfac("validate", "-s", ORDER, "-", stdin=document).returncode, 0)

    def test_a_seed_alone_means_random(self):
        self.assertEqual(xfac("sample", ORDER, "--seed", "7").stdout,
                         xfac("sample", ORDER, "--seed", "7", "--size", "random").stdout)

    def test_a_failure_prints_no_document(self):
        run = xfac("sample", ORDER, "--element", "ordre")
        self.assertEqual((run.returncode, run.stdout), (2, b""))
        self.assertIn(b"did you mean 'order'", run.stderr)
