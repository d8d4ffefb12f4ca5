"""`xfac rules`, and the rules that need more than the one schema and document of tests/cases/rules."""
import json
import re
import unittest

from test_cli import ROOT, SCHEMA, InFolder, xfac

ELEMENT = SCHEMA.format('<xs:element name="a" type="xs:{}"/>')
COMPLEX = SCHEMA.format('<xs:element name="r"><xs:complexType>{}</xs:complexType></xs:element>')
FILES = {
    "int.xsd": ELEMENT.format("int"),
    "long.xsd": ELEMENT.format("long"),
    "any.xsd": ELEMENT.format("anyType"),
    "other.xsd": SCHEMA.format('<xs:element name="b"/>'),
    "name.xsd": COMPLEX.format('<xs:attribute name="i" type="xs:NCName"/>'),
    "id.xsd": COMPLEX.format('<xs:attribute name="i" type="xs:ID"/>'),
    "endless.xsd": COMPLEX.format('<xs:sequence><xs:element ref="r"/></xs:sequence>'),
    "catalog.xml": '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"/>',
    "a.xml": "<a>1</a>",
    "nested.xml": "<a><b/></a>",
    "hinted.xml": '<a {xsi} {hint}"any.xsd"><b/></a>',
    "hinted-late.xml": '<a {xsi} {hint}"any.xsd"><b {hint}"other.xsd"/></a>',
    "xml-1.1.xml": '<?xml version="1.1"?><!DOCTYPE a []><a>&#1;</a>',
}

# A rule, a command line that breaks it, and a near one that doesn't.
PAIRS = [
    ("no-schema", "validate a.xml", "validate hinted.xml"),
    ("late-hint", "validate --xsd-version 1.0 hinted-late.xml", "validate --xsd-version 1.0 hinted.xml"),
    ("not-a-catalog", "lint int.xsd --catalog a.xml", "lint int.xsd --catalog catalog.xml"),
    ("s4s-elt-schema-ns", "lint a.xml", "lint int.xsd"),
    ("breaking-change", "diff long.xsd int.xsd", "diff int.xsd long.xsd"),
    ("possibly-breaking", "diff name.xsd id.xsd", "diff id.xsd name.xsd"),
    ("compatible-change", "diff --changes int.xsd long.xsd", "diff int.xsd long.xsd"),
    ("no-sample", "sample endless.xsd", "sample int.xsd"),
    ("limit", "validate -s any.xsd nested.xml --max-depth 1", "validate -s any.xsd nested.xml --max-depth 2"),
    ("unsupported", "validate -s any.xsd xml-1.1.xml", "validate -s any.xsd a.xml"),
    ("unreadable", "validate -s int.xsd b.xml", "validate -s int.xsd a.xml"),
    ("unwritable", "diff long.xsd int.xsd --examples a.xml/x", "diff int.xsd long.xsd --examples x"),
    ("not-found", "explain endless.xsd --element c", "explain endless.xsd --element r"),
    ("syntax", "explain -e (a", "explain -e (a)"),
    ("not-deterministic", r"grep -x (?<x>.*)\k<x> a.xml", r"grep -x .(?<x>a)>1</\k<x>. a.xml"),
]


def listed_rules():
    return re.findall(r"^(\S+) +(?:error|warning|note|pedantic) ", xfac("rules").stdout.decode(), re.MULTILINE)


class Pairs(InFolder):
    def test_each_rule_is_broken_by_one_and_not_by_the_other(self):
        for name, text in FILES.items():
            self.write(name, text.format(xsi='xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"',
                                         hint="xsi:noNamespaceSchemaLocation="))
        for rule, broken, near in PAIRS:
            with self.subTest(rule):
                run = xfac(*broken.split(), cwd=self.folder)
                self.assertIn(f"[{rule}]", (run.stdout + run.stderr).decode())
                run = xfac(*near.split(), cwd=self.folder)
                self.assertEqual(run.returncode, 0, run.stdout + run.stderr)
                self.assertNotIn(f"[{rule}]", (run.stdout + run.stderr).decode())


class Table(unittest.TestCase):
    def test_a_rule_is_found_by_a_coarser_or_finer_clause(self):
        def explained(name):
            return re.findall(r"^(\S+) \(error\): ", xfac("rules", name).stdout.decode(), re.MULTILINE)
        self.assertEqual(explained("src-resolve"), ["src-resolve"])
        self.assertEqual(explained("cvc-id"), ["cvc-id.1", "cvc-id.2"])
        self.assertEqual(explained("cvc-complex-type.2.4.a"), ["cvc-complex-type.2.4"])
        self.assertEqual(xfac("rules", "cvc.1").returncode, 2)

    def test_sarif_describes_a_constraint_as_the_table_does(self):
        run = xfac("validate", "--format", "sarif", "-s", ROOT / "schemas/order.xsd", "-", stdin=b"<x/>")
        rule = json.loads(run.stdout)["runs"][0]["tool"]["driver"]["rules"][0]
        self.assertIn(rule["shortDescription"]["text"] + "\n", xfac("rules", rule["id"]).stdout.decode())

    def test_names_that_bypass_rule_id_are_in_the_table(self):
        """The compiler checks a `RuleId`, but not the plain string in a `Diagnostic`."""
        sources = [path for folder in ("lib", "tools/cli") for path in (ROOT / folder).rglob("*.[ch]pp")]
        literal = r'(?:\brule\s+[=!]?=\s+|add_failure\([^,()]+,\s+)"([^"]+)"'
        names = {name for path in sources for name in re.findall(literal, path.read_text())}
        self.assertIn("unreadable", names)
        self.assertEqual(names - set(listed_rules()), set())
