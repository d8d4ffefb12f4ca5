"""`xfac.lxml.XMLSchema` does what lxml's own class does: each test runs on both."""
import io

import lxml.etree
import xfac.lxml
from support import INVALID_ORDER, NUMBERS, ORDER, ORDER_XSD, Case, xsd


class Behaviour:
    def test_verdicts(self):
        with ORDER_XSD.open("rb") as file:
            schemas = [self.XMLSchema(lxml.etree.parse(ORDER_XSD)), self.XMLSchema(file=str(ORDER_XSD)),
                       self.XMLSchema(lxml.etree.parse(ORDER_XSD).getroot()), self.XMLSchema(file=file)]
        for schema in schemas:
            self.assertIs(schema.validate(lxml.etree.parse(INVALID_ORDER)), False)
            self.assertIs(schema(lxml.etree.parse(ORDER).getroot()), True)
            self.assertEqual((len(schema.error_log), schema.error_log.last_error), (0, None))

    def test_exceptions(self):
        schema = self.XMLSchema(lxml.etree.XML(NUMBERS))
        invalid = lxml.etree.XML("<r>\n<n>x</n></r>")
        with self.assertRaisesRegex(lxml.etree.DocumentInvalid, ", line 2$") as caught:
            schema.assertValid(invalid)
        self.assertEqual(caught.exception.error_log.last_error.line, 2)
        self.assertRaises(AssertionError, schema.assert_, invalid)
        self.assertRaises(TypeError, schema.validate, "<r/>")
        self.assertRaises(lxml.etree.XMLSchemaParseError, self.XMLSchema)
        self.assertRaises(lxml.etree.XMLSchemaParseError, self.XMLSchema, file=str(self.folder / "absent.xsd"))
        self.assertRaises(lxml.etree.XMLSchemaParseError, self.XMLSchema,
                          lxml.etree.XML(xsd('<xs:element name="r" type="T"/>')))

    def test_the_log(self):
        schema = self.XMLSchema(file=io.BytesIO(NUMBERS.encode()))
        path = self.write("a.xml", "<r><n\n>1</n>\n\n<n>x</n>\n<m/></r>")
        schema.validate(lxml.etree.parse(path))
        self.assertEqual([(entry.filename, entry.line, entry.path, entry.level_name, entry.domain_name, entry.type_name)
                          for entry in schema.error_log.filter_from_errors()],
                         [(str(path), 4, "/r/n[2]", "ERROR", "SCHEMASV", "SCHEMAV_CVC_DATATYPE_VALID_1_2_1"),
                          (str(path), 5, "/r/m", "ERROR", "SCHEMASV", "SCHEMAV_ELEMENT_CONTENT")])

    def test_an_inner_element_has_the_prefixes_around_it(self):
        schema = self.XMLSchema(lxml.etree.XML(xsd('<xs:element name="r" type="xs:QName"/>')))
        self.assertTrue(schema.validate(lxml.etree.XML('<e xmlns:p="u"><r>p:a</r>tail</e>')[0]))

    def test_attribute_defaults(self):
        tree = lxml.etree.XML(ORDER.read_bytes().replace(b' currency="CHF"', b""))
        self.XMLSchema(file=str(ORDER_XSD)).assertValid(tree)
        self.assertIsNone(tree.get("currency"))
        with_defaults = xsd('<xs:element name="r"><xs:complexType><xs:attribute name="a" default="1"/>'
                            '</xs:complexType></xs:element>')
        tree = lxml.etree.XML("<r/>")
        self.XMLSchema(lxml.etree.XML(with_defaults), attribute_defaults=True).assertValid(tree)
        self.assertEqual(tree.get("a"), "1")

    def test_the_parser_s_resolvers_are_asked(self):
        class Resolver(lxml.etree.Resolver):
            def resolve(self, url, public_id, context):
                return self.resolve_string(NUMBERS, context) if url == "urn:numbers" else None

        parser = lxml.etree.XMLParser()
        parser.resolvers.add(Resolver())
        schema = self.XMLSchema(lxml.etree.XML(xsd('<xs:include schemaLocation="urn:numbers"/>'), parser))
        self.assertTrue(schema.validate(lxml.etree.XML("<r><n>1</n></r>")))


class OfLxml(Behaviour, Case):
    XMLSchema = lxml.etree.XMLSchema


class OfXfac(Behaviour, Case):
    XMLSchema = xfac.lxml.XMLSchema

    def test_no_verdict_is_an_exception(self):
        schema = self.XMLSchema(lxml.etree.XML(NUMBERS), max_depth=1)
        self.assertRaises(lxml.etree.XMLSchemaValidateError, schema.validate, lxml.etree.XML("<r><n>1</n></r>"))
