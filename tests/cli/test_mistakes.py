"""Ordinary mistakes: each gives one error, whose help names the way on."""
from test_repositories import Repository, holder, schema

INT = '<xs:element name="a" type="xs:int" nillable="true"/>'
PAIR = holder(INT + '<xs:element name="b"/>', '<xs:attribute name="unit"/>')
KEYED = holder('<xs:element name="a" type="xs:int"/><xs:element name="b" type="xs:{}" maxOccurs="2"/>').replace(
    "</xs:complexType>", '</xs:complexType><xs:key name="k"><xs:selector xpath="{}"/><xs:field xpath="."/></xs:key>'
    '<xs:keyref name="f" refer="c:k"><xs:selector xpath="c:b"/><xs:field xpath="."/></xs:keyref>')
KEYED_DOCUMENT = '<r xmlns="urn:codes"><a>1</a><b>1</b><b>1</b></r>'

IN_SCHEMAS = [
    ('<xs:complexType name="T"><xs:attribute name="a"/><xs:sequence/></xs:complexType>', "before the <xs:attribute>"),
    ('<xs:complexType name="T"><xs:sequence/><xs:sequence/></xs:complexType>', "only one"),
    ('<xs:element name="a"/><xs:import namespace="urn:b"/>', "before the <xs:element>"),
    ('<xs:element nmae="a"/>', "did you mean 'name'"),
    ('<xs:element name="a" minOccurs="0"/>', "on the reference"),
    (holder("", '<xs:attribute name="a" required="true"/>'), 'use="required"'),
    (holder('<xs:element name="a" use="optional"/>'), 'minOccurs="0"'),
    (holder('<xs:attribute name="a"/>'), "after the group"),
    (holder('<element name="a"/>'), "prefix"),
    ('<xs:element name="a"><xs:complextype/></xs:element>', "'complexType'"),
    ('<xs:element name="a"><xs:restriction base="xs:int"/></xs:element>', "in an xs:simpleType"),
    ('<xs:simpleType name="T"><xs:maxLength value="3"/></xs:simpleType>', "xs:restriction"),
    ('<xs:element name="A"/>' + holder('<xs:element name="a" type="A"/>'), "with 'ref'"),
    ('<xs:complexType name="A"/>' + holder('<xs:element ref="A"/>'), "as its 'type'"),
    (holder(INT) + holder('<xs:element ref="a"/>', name="s"), "only locally"),
    (holder('<xs:element name="a" type="string"/><xs:element name="b" type="int"/>'), "needs the prefix"),
    (holder('<xs:element name="a" type="xsd:string"/><xs:element name="b" type="xsd:int"/>'), "'xsd' is not declared"),
    ('<xs:element name="a" type="xs:bool"/>', "xs:boolean"),
    ('<xs:simpleType name="T"><xs:list itemType="xs:int"/></xs:simpleType><xs:element name="a" type="c:T"/>',
     "no targetNamespace"),
    ('<xs:element name="a"/>\n\u00a0', "invisible"),
]

IN_DOCUMENTS = [
    (schema(PAIR), "<r><unit/><a>1</a><b/></r>", "attribute of that name"),
    (schema(PAIR), '<r a="1"><b/></r>', "has a child <a>"),
    (schema(PAIR), '<r b="1"><a>1</a></r>', "has a child <b>"),
    (schema(PAIR), "<r><a/><b/></r>", 'xsi:nil="true"'),
    (schema(PAIR), '<r><a nil="true"/><b/></r>', "write xsi:nil"),
    (schema(PAIR), '<r schemaLocation="s.xsd"><a>1</a><b/></r>', "write xsi:schemaLocation"),
    (schema(PAIR), '<r xml:lang="en"><a>1</a><b/></r>', 'ref="xml:lang"'),
    (schema(PAIR), '<r><i:include xmlns:i="http://www.w3.org/2001/XInclude" href="a.xml"/><b/></r>', "--xinclude"),
    (schema(PAIR), '<r xmlns:i="http://www.w3.org/2001/XMLSchema-instance" xmlns:s="http://www.w3.org/2001/XMLSchema">'
                   '<a i:type="byte">1</a><b/></r>', 'xsi:type="s:byte"'),
    (schema(holder("", '<xs:attribute name="unit"/>')), '<r unit="m">12</r>', "xs:simpleContent"),
    (schema(KEYED.format("int", "a"), "urn:codes"), KEYED_DOCUMENT, "give it a prefix"),
    (schema(KEYED.format("token", "c:a"), "urn:codes"), KEYED_DOCUMENT, "xs:token.*xs:int"),
]


class Mistakes(Repository):
    def expect_one_error(self, line, says):
        findings = self.findings(line)[1]["diagnostics"]
        self.assertEqual(len(findings), 1, findings)
        self.assertRegex(findings[0]["message"] + findings[0].get("help", ""), says)

    def test_in_schemas(self):
        for body, says in IN_SCHEMAS:
            with self.subTest(says):
                self.files(s_xsd=schema(body))
                self.expect_one_error("lint s.xsd", says)

    def test_in_documents(self):
        for text, document, says in IN_DOCUMENTS:
            with self.subTest(says):
                self.files(s_xsd=text, d_xml=document)
                self.expect_one_error("validate -s s.xsd d.xml", says)

    def test_a_folder_as_the_schema(self):
        self.files(xsd__s_xsd=schema(PAIR), docs__d_xml="<r><a>1</a><b/></r>")
        self.check("validate -s xsd docs", 0)
        self.check("validate -s docs docs", 2, "unreadable", says="no .xsd file")
