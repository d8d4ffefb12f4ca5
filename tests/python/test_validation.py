"""Verdicts and diagnostics, for every kind of source."""
import dataclasses
import gzip
import io
import json
import os
import pickle
import subprocess
import threading
import xml.etree.ElementTree as ElementTree

import lxml.etree
import xfac
from support import COMMAND, INVALID_ORDER, NUMBERS, ORDER, ORDER_XSD, XSI, Case, root_with, rules, xsd


class Trickle:
    """A file that gives a byte at a time."""

    def __init__(self, content):
        self.file = io.BytesIO(content)

    def read(self, size):
        return self.file.read(1)


def sources_of(path):
    content = path.read_bytes()
    return {"Path": path, "name": str(path), "bytes": content, "str": content.decode(), "bytearray": bytearray(content),
            "memoryview": memoryview(content), "gzip": gzip.compress(content), "BytesIO": io.BytesIO(content),
            "StringIO": io.StringIO(content.decode()), "trickle": Trickle(content),
            "etree": ElementTree.parse(path), "etree element": ElementTree.parse(path).getroot(),
            "lxml": lxml.etree.parse(path), "lxml element": lxml.etree.parse(path).getroot()}


class Sources(Case):
    schema = xfac.Schema(ORDER_XSD)

    def test_all_give_the_same_verdict(self):
        for path, expected in ((ORDER, True), (INVALID_ORDER, False)):
            for kind, source in sources_of(path).items():
                with self.subTest(kind):
                    self.assertIs(self.schema.is_valid(source), expected)

    def test_all_give_the_same_errors_and_lines(self):
        expected = list(self.schema.iter_errors(INVALID_ORDER))
        for kind, source in sources_of(INVALID_ORDER).items():
            with self.subTest(kind):
                found = list(self.schema.iter_errors(source))
                self.assertEqual([(error.rule, error.path) for error in found],
                                 [(error.rule, error.path) for error in expected])
                lines = [None if kind.startswith("etree") else error.line for error in expected]
                self.assertEqual([error.line for error in found], lines)

    def test_all_give_the_same_data(self):
        expected = self.schema.decode(ORDER)
        for kind, source in sources_of(ORDER).items():
            with self.subTest(kind):
                self.assertEqual(self.schema.decode(source), expected)

    def test_a_str_has_no_encoding_left(self):
        schema = xfac.Schema(xsd('<xs:element name="r" type="xs:string"/>'))
        for encoding in ("ISO-8859-2", "UTF-16"):
            text = f'<?xml version="1.0" encoding="{encoding}"?><r>żółw</r>'
            for source in (text, io.StringIO(text), text.encode(encoding)):
                self.assertEqual(schema.decode(source), "żółw")

    def test_a_pipe_is_read(self):
        os.mkfifo(pipe := self.folder / "pipe")
        writer = threading.Thread(target=pipe.write_bytes, args=[ORDER.read_bytes()])
        writer.start()
        self.assertTrue(self.schema.is_valid(pipe))
        writer.join()

    def test_a_name_need_not_be_utf8(self):
        path = self.write(os.fsdecode(b"z\xf3lw.xml"), INVALID_ORDER.read_bytes())
        self.assertEqual(next(self.schema.iter_errors(path)).file, str(path))

    def test_an_error_in_a_tree_has_its_element(self):
        for module in (ElementTree, lxml.etree):
            root = module.fromstring("<r><!-- <n> --><n>1</n>\n<n>x</n></r>")
            self.assertIs(next(xfac.Schema(NUMBERS).iter_errors(root)).element, root[-1])

    def test_a_standard_tree_gets_no_verdict_where_it_has_lost_a_prefix(self):
        schema = xfac.Schema(xsd('<xs:element name="r" type="xs:QName"/>'))
        root = ElementTree.fromstring('<r xmlns:p="urn:p">p:a</r>')
        self.assertRaisesRegex(xfac.NoVerdictError, "namespaces=", schema.is_valid, root)
        self.assertEqual(schema.decode(root, namespaces={"p": "urn:p"}), "{urn:p}a")


class Diagnostics(Case):
    def test_they_are_those_of_the_json_report(self):
        run = subprocess.run([COMMAND, "validate", "--format", "json", "-s", ORDER_XSD, INVALID_ORDER],
                             capture_output=True)
        found = [dataclasses.asdict(error) for error in xfac.Schema(ORDER_XSD).iter_errors(INVALID_ORDER)]
        reported = json.loads(run.stdout)["diagnostics"]
        self.assertEqual(len(reported), 4)
        self.assertEqual([{key: error[key] for key in fields} for error, fields in zip(found, reported, strict=True)],
                         reported)

    def test_validate_raises_with_all_of_them(self):
        schema = xfac.Schema(ORDER_XSD)
        self.assertIsNone(schema.validate(ORDER))
        with self.assertRaisesRegex(xfac.ValidationError, r"order-invalid.xml:3:3: .*\(and 3 more\)") as caught:
            schema.validate(INVALID_ORDER)
        self.assertEqual(caught.exception.diagnostics, list(schema.iter_errors(INVALID_ORDER)))
        self.assertEqual(pickle.loads(pickle.dumps(caught.exception)).diagnostics, caught.exception.diagnostics)

    def test_iter_errors_has_no_limit(self):
        self.assertEqual(len(list(xfac.Schema(NUMBERS).iter_errors(f"<r>{'<n>x</n>' * 30_000}</r>"))), 30_000)

    def test_what_is_not_xml_has_one_error(self):
        schema = xfac.Schema(NUMBERS)
        for text in (b"", b"<r><n>x</r>", b"<r>\xff</r>"):
            self.assertFalse(schema.is_valid(text))
            self.assertEqual(rules(schema.iter_errors(text)), ["not-well-formed"])

    def test_no_verdict_is_an_exception(self):
        schema = root_with('<xs:sequence><xs:any processContents="skip"/></xs:sequence>', max_depth=2)
        for call in (schema.is_valid, schema.validate, schema.decode, lambda text: list(schema.iter_errors(text))):
            self.assertRaisesRegex(xfac.NoVerdictError, "max_depth", call, "<r><a><b/></a></r>")

    def test_a_missing_file_is_an_oserror(self):
        self.assertRaises(FileNotFoundError, xfac.Schema, self.folder / "absent.xsd")
        self.assertRaises(FileNotFoundError, xfac.Schema(NUMBERS).is_valid, self.folder / "absent.xml")
        self.assertRaises(xfac.ReadError, xfac.Schema(NUMBERS).is_valid, self.folder)


class Schemas(Case):
    MAIN = xsd('<xs:include schemaLocation="parts/type.xsd"/><xs:element name="r" type="T"/>')
    PART = xsd('<xs:simpleType name="T"><xs:restriction base="xs:int"/></xs:simpleType>')

    def test_parts_come_from_files_a_dict_or_a_resolver(self):
        def resolver(request):
            return self.PART if request.location == "parts/type.xsd" else None

        self.write("parts/type.xsd", self.PART)
        path = self.write("main.xsd", self.MAIN)
        with path.open("rb") as file:
            schemas = [xfac.Schema(source) for source in (path, [path], self.folder, file, lxml.etree.parse(path))]
        schemas += [xfac.Schema({"main.xsd": self.MAIN, "parts/type.xsd": self.PART}),
                    xfac.Schema(self.MAIN, resolver=resolver)]
        self.assertEqual([schema.decode("<r>7</r>") for schema in schemas], [7] * 7)

    def test_an_illegal_one_raises(self):
        with self.assertRaises(xfac.SchemaError) as caught:
            xfac.Schema(xsd('<xs:element name="r" type="T"/>'))
        self.assertEqual(rules(caught.exception.diagnostics), ["src-resolve"])

    def test_the_version_is_detected(self):
        schema = root_with('<xs:attribute name="a" type="xs:int"/><xs:assert test="@a gt 1"/>')
        self.assertEqual(schema.xsd_version, "1.1")
        self.assertEqual(rules(schema.iter_errors('<r a="1"/>')), ["cvc-assertion"])
        self.assertRaises(xfac.SchemaError, root_with, '<xs:assert test="true()"/>', xsd_version="1.0")

    def test_it_can_be_sent_to_another_process(self):
        self.assertTrue(pickle.loads(pickle.dumps(xfac.Schema(ORDER_XSD))).is_valid(ORDER))

    def test_options_for_documents_hold_for_a_schema_or_a_call(self):
        envelope = "<e><r><n>1</n></r><r/></e>"
        self.assertFalse(xfac.Schema(NUMBERS).is_valid(envelope))
        self.assertTrue(xfac.Schema(NUMBERS, select="r").is_valid(envelope))
        self.assertEqual(xfac.Schema(NUMBERS).decode(envelope, select="r"), [{"n": [1]}, {}])

    def test_a_document_may_name_its_schema(self):
        self.write("numbers.xsd", NUMBERS)
        path = self.write("a.xml", f'<r {XSI} xsi:noNamespaceSchemaLocation="numbers.xsd"><n>1</n></r>')
        schema = xfac.Schema([], use_hints=True)
        for _ in range(2):
            self.assertEqual(schema.decode(path), {"n": [1]})
            self.assertEqual(list(schema.iter_decode(path, "n")), [1])


class Checks(Case):
    def test_lint(self):
        self.assertEqual(xfac.lint(ORDER_XSD), [])
        ambiguous = ORDER_XSD.with_name("ambiguous.xsd")
        first = xfac.lint([ambiguous])[0]
        self.assertEqual((first.rule, first.witness, first.line), ("cos-nonambig", "name", 14))
        self.assertTrue(first.edits)
        self.assertNotIn("cos-nonambig", rules(xfac.lint(ambiguous, disable=["cos-nonambig"])))

    def test_diff(self):
        narrow = NUMBERS.replace("unbounded", "3")
        self.assertEqual(xfac.diff(narrow, NUMBERS), [])
        self.assertEqual(rules(xfac.diff(xfac.Schema(NUMBERS), narrow)), ["breaking-change"])
        self.assertEqual(rules(xfac.diff(narrow, NUMBERS, direction="forward")), ["breaking-change"])
