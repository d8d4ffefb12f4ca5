"""The shapes and values of decoded data."""
import math
from datetime import date, datetime, time, timedelta, timezone
from decimal import Decimal

import xfac
from support import NUMBERS, XSI, Case, root_with, xsd

WARSAW = timezone(timedelta(hours=1))


def sequence(particles, rest="", attributes=""):
    return root_with(f"<xs:sequence>{particles}</xs:sequence>{rest}", attributes)


class Values(Case):
    def value(self, type_name, text):
        return xfac.Schema(xsd(f'<xs:element name="r" type="xs:{type_name}"/>')).decode(f"<r>{text}</r>")

    def test_each_built_in_type(self):
        for type_name, text, expected in (
                ("string", " a\n b ", " a\n b "), ("token", " a\n b ", "a b"), ("string", "", ""),
                ("anyURI", " a/b ", "a/b"), ("boolean", "1", True), ("boolean", " false ", False),
                ("int", "+007", 7), ("integer", "-" + "9" * 30, -int("9" * 30)),
                ("unsignedLong", "18446744073709551615", 2**64 - 1),
                ("decimal", "1.50", Decimal("1.50")), ("decimal", "3", Decimal(3)),
                ("double", "1e3", 1000.0), ("double", "-INF", -math.inf), ("float", "0.1", 0.1),
                ("date", "2024-02-29", date(2024, 2, 29)),
                ("date", "2024-02-29+01:00", xfac.ZonedDate(2024, 2, 29, WARSAW)),
                ("date", "12024-01-01", "12024-01-01"), ("gYearMonth", "2024-05", "2024-05"),
                ("time", "13:20:00.1234567", time(13, 20, 0, 123456)),
                ("dateTime", "2024-12-31T24:00:00Z", datetime(2025, 1, 1, tzinfo=timezone.utc)),
                ("dateTime", "2024-05-17T08:00:00+01:00", datetime(2024, 5, 17, 8, tzinfo=WARSAW)),
                ("duration", "-P1DT0.5S", -timedelta(days=1, milliseconds=500)),
                ("duration", "P1Y2MT3S", xfac.Duration(14, Decimal(3))),
                ("hexBinary", "00fF", b"\x00\xff"), ("base64Binary", "eGZh Yw==", b"xfac"),
                ("QName", "xml:lang", "{http://www.w3.org/XML/1998/namespace}lang"),
                ("NMTOKENS", " a  b ", ["a", "b"])):
            with self.subTest(type=type_name, text=text):
                self.assertEqual(repr(self.value(type_name, text)), repr(expected))

    def test_nan(self):
        self.assertTrue(math.isnan(self.value("double", "NaN")))

    def test_the_items_of_a_list_have_the_types_of_a_union_s_members(self):
        schema = xfac.Schema(xsd('<xs:element name="r"><xs:simpleType><xs:list><xs:simpleType>'
                                 '<xs:union memberTypes="xs:int xs:date xs:token"/>'
                                 '</xs:simpleType></xs:list></xs:simpleType></xs:element>'))
        self.assertEqual(schema.decode("<r>1 2024-01-02 x</r>"), [1, date(2024, 1, 2), "x"])
        self.assertEqual(schema.decode("<r/>"), [])


class Shapes(Case):
    def test_a_child_that_may_repeat_is_always_a_list(self):
        a, b = '<xs:element name="a" type="xs:int"/>', '<xs:element name="b" type="xs:int" minOccurs="0"/>'
        again = '<xs:element name="a" type="xs:int" minOccurs="0"/>'
        for particles, expected in ((a + b, 1), (a + again, [1]),
                                    (f'<xs:choice maxOccurs="2">{a}{b}</xs:choice>', [1]),
                                    (f'<xs:choice>{a}<xs:sequence>{b.replace("0", "1")}{a}</xs:sequence></xs:choice>',
                                     1)):
            with self.subTest(particles):
                self.assertEqual(sequence(particles).decode("<r><a>1</a></r>"), {"a": expected})

    def test_text_stands_beside_attributes(self):
        schema = root_with('<xs:simpleContent><xs:extension base="xs:int"><xs:attribute name="a" type="xs:boolean"/>'
                           '</xs:extension></xs:simpleContent>')
        self.assertEqual(schema.decode('<r a="1">2</r>'), {"@a": True, "$": 2})
        self.assertEqual(schema.decode("<r>2</r>"), 2)

    def test_defaults_are_filled_in(self):
        schema = sequence('<xs:element name="a" type="xs:int" default="3"/>',
                          '<xs:attribute name="b" type="xs:date" fixed="2024-01-02"/>')
        self.assertEqual(schema.decode("<r><a/></r>"), {"@b": date(2024, 1, 2), "a": 3})

    def test_nil_is_none(self):
        schema = sequence('<xs:element name="a" type="xs:int" nillable="true"/>')
        self.assertEqual(schema.decode(f'<r {XSI}><a xsi:nil="true"/></r>'), {"a": None})

    def test_mixed_content_keeps_its_text(self):
        schema = sequence('<xs:element name="b" type="xs:string" minOccurs="0"/>', attributes='mixed="true"')
        self.assertEqual(schema.decode("<r>x <b>y</b> z</r>"), {"b": "y", "$": "x  z"})
        self.assertEqual(schema.decode("<r>x</r>"), "x")

    def test_names_that_collide_have_their_namespaces(self):
        schema = sequence('<xs:any processContents="skip" maxOccurs="9"/>')
        self.assertEqual(schema.decode('<r><a xmlns="u">1</a><a xmlns="v">2</a><b xmlns="u">3</b></r>'),
                         {"{u}a": ["1"], "{v}a": ["2"], "b": ["3"]})

    def test_xsi_type_chooses_the_type(self):
        schema = sequence('<xs:element name="a" type="xs:decimal"/>')
        decoded = schema.decode(f'<r {XSI} xmlns:s="http://www.w3.org/2001/XMLSchema"><a xsi:type="s:int">1</a></r>')
        self.assertEqual(repr(decoded), "{'a': 1}")

    def test_depth_is_no_problem(self):
        schema = xfac.Schema(xsd('<xs:element name="r"><xs:complexType><xs:sequence><xs:element ref="r" minOccurs="0"/>'
                                 '</xs:sequence></xs:complexType></xs:element>'))
        data, depth = schema.decode("<r>" * 9000 + "</r>" * 9000), 1
        while data:
            data, depth = data["r"], depth + 1
        self.assertEqual(depth, 9000)


class Streams(Case):
    def test_an_invalid_document_is_not_decoded(self):
        self.assertRaises(xfac.ValidationError, xfac.Schema(NUMBERS).decode, "<r><n>1</n><n>x</n></r>")

    def test_the_items_before_an_error_come_first(self):
        items = xfac.Schema(NUMBERS).iter_decode("<r><n>1</n><n>x</n><n>3</n></r>", "n")
        self.assertEqual(next(items), 1)
        self.assertRaises(xfac.ValidationError, next, items)

    def test_iterators_are_independent(self):
        schema = xfac.Schema(NUMBERS)
        text = "<r>" + "".join(f"<n>{n}</n>" for n in range(50_000)) + "</r>"
        dropped = schema.iter_decode(text, "n")
        next(dropped)
        dropped.close()
        pairs = list(zip(schema.iter_decode(text, "n"), schema.iter_decode(text, "{}n"), strict=True))
        self.assertEqual(pairs, [(n, n) for n in range(50_000)])

    def test_items_come_before_the_document_ends(self):
        class Endless:
            chunks = 0

            def read(self, size):
                self.chunks += 1
                return b"<r>" if self.chunks == 1 else b"<n>1</n>" * 100

        file = Endless()
        self.assertEqual(next(xfac.Schema(NUMBERS).iter_decode(file, "n")), 1)
        self.assertLess(file.chunks, 10)
