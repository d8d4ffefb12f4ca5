"""The first command in repositories as people have them: imports that lead nowhere, folders, WSDL, fragments."""
import os

from test_cli import InFolder, report, xfac

XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"'
XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
MIN_1_1 = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" vc:minVersion="1.1"'


def schema(body, uri=None, more=""):
    target = f'targetNamespace="{uri}" elementFormDefault="qualified"' if uri else ""
    return f'<xs:schema {XS} xmlns:c="urn:codes" {target} {more}>{body}</xs:schema>'


def holder(children, attributes="", name="r"):
    return (f'<xs:element name="{name}"><xs:complexType><xs:sequence>{children}</xs:sequence>{attributes}'
            '</xs:complexType></xs:element>')


def codes(base="xs:int"):
    return schema(f'<xs:simpleType name="Code"><xs:restriction base="{base}"/></xs:simpleType>', "urn:codes")


def user_of_codes(location="https://example.org/std/2/codes.xsd"):
    where = f'schemaLocation="{location}"' if location else ""
    return schema(f'<xs:import namespace="urn:codes" {where}/><xs:element name="r" type="c:Code"/>')


class Repository(InFolder):
    def files(self, **contents):
        for name, content in contents.items():
            self.write(name.replace("__", "/").replace("_", "."), content)

    def findings(self, line):
        return report(*line.split(), cwd=self.folder)

    def check(self, line, status, *rules, says=None):
        """Runs a command line, which must give `status`, and findings of exactly these rules."""
        code, found = self.findings(line)
        findings = found["diagnostics"]
        self.assertEqual((code, [finding["rule"] for finding in findings]), (status, list(rules)), findings)
        if says:
            parts = [part for finding in findings for part in [finding, *finding.get("related", [])]]
            self.assertRegex("\n".join(f"{part['message']}\n{part.get('help')}" for part in parts), says)
        return found


class Search(Repository):
    def test_a_schema_is_found_beside_or_below_its_importer(self):
        for place in ["local.xsd", "third/party/local.xsd"]:
            with self.subTest(place):
                self.files(main_xsd=user_of_codes(), good_xml="<r>1</r>", bad_xml="<r>x</r>")
                copy = self.write(place, codes())
                self.check("validate -s main.xsd good.xml", 0, "found-by-namespace", says=place)
                self.check("validate -s main.xsd bad.xml", 1, "found-by-namespace", "cvc-datatype-valid.1.2.1")
                self.check("validate -s main.xsd good.xml --no-schema-search", 3, "unresolved-location",
                           "unread-schema")
                copy.unlink()

    def test_the_path_that_ends_most_like_the_location_wins(self):
        self.files(xsd__main_xsd=user_of_codes(), lib__1__codes_xsd=codes("xs:date"), lib__2__codes_xsd=codes(),
                   xsd__other_xsd=codes("xs:date"), d_xml="<r>1</r>")
        self.check("validate -s xsd/main.xsd --schema-path lib d.xml", 0, "found-by-namespace", says="lib/2/codes.xsd")

    def test_a_tie_is_no_choice_but_copies_and_parts_do_not_tie(self):
        self.files(main_xsd=user_of_codes(None), a_xsd=codes(), b_xsd=codes("xs:long"), d_xml="<r>1</r>")
        self.check("validate -s main.xsd d.xml", 3, "unresolved-location", "unread-schema", says="'a.xsd' and 'b.xsd'")
        self.files(b_xsd=codes())
        self.check("validate -s main.xsd d.xml", 0, "found-by-namespace", says="a.xsd")
        self.files(b_xsd=schema('<xs:include schemaLocation="a.xsd"/>', "urn:codes"))
        self.check("validate -s main.xsd d.xml", 0, "found-by-namespace", says="b.xsd")

    def test_what_nothing_needs_is_not_looked_for(self):
        self.files(main_xsd=schema('<xs:import namespace="urn:codes" schemaLocation="https://example.org/c.xsd"/>'
                                   '<xs:element name="r"/>'), c_xsd=schema("<xs:broken/>", "urn:codes"), d_xml="<r/>")
        self.check("validate -s main.xsd d.xml", 0, "unresolved-location", says="xfac vendor main.xsd")

    def test_the_help_names_the_folder_that_works(self):
        self.files(xsd__main_xsd=user_of_codes(), lib__std__codes_xsd=codes(), d_xml="<r>1</r>")
        self.check("lint xsd", 1, "src-resolve", says="--schema-path lib/std")
        self.check("lint xsd --schema-path lib/std", 0, "found-by-namespace")

    def test_a_remote_include_is_found_by_its_name(self):
        self.files(main_xsd=schema('<xs:include schemaLocation="https://example.org/part.xsd"/>'), d_xml="<r/>",
                   other_xsd=schema('<xs:element name="r" type="xs:int"/>'), part_xsd=schema('<xs:element name="r"/>'))
        self.check("validate -s main.xsd d.xml", 0, "found-by-namespace", says="'part.xsd' is used")

    def test_vendored_copies_are_used_from_a_folder_above(self):
        self.files(xsd__main_xsd=user_of_codes(), d_xml="<r>1</r>")
        self.write("xfac-vendor/copy.xsd", codes())
        self.write("xfac-vendor/catalog.xml", '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
                   '<uri name="https://example.org/std/2/codes.xsd" uri="copy.xsd"/></catalog>')
        self.check("validate -s xsd/main.xsd .", 0)


class Unread(Repository):
    IMPORT = '<xs:import namespace="urn:codes" schemaLocation="https://example.org/codes.xsd"/>'

    def test_only_a_document_that_needs_it_has_no_verdict(self):
        def optional(inside):
            return f'<xs:element name="x" minOccurs="0">{inside}</xs:element>'

        def complex_type(inside):
            return optional(f"<xs:complexType>{inside}</xs:complexType>")

        uses = {
            "type": ('<xs:element name="x" type="c:T" minOccurs="0"/>', "<x/>"),
            "element": ('<xs:element ref="c:e" minOccurs="0"/>', "<c:e/>"),
            "substitute": ('<xs:element ref="head" minOccurs="0"/>', "<c:member/>"),
            "head": ('<xs:element ref="c:head" minOccurs="0"/>', "<member>1</member>"),
            "strict wildcard": ('<xs:any namespace="urn:codes" minOccurs="0"/>', "<c:e/>"),
            "its imports": ('<xs:any namespace="urn:far" minOccurs="0"/>', '<e xmlns="urn:far"/>'),
            "xsi:type": (optional(""), '<x xsi:type="c:T"/>'),
            "attribute": (complex_type('<xs:attribute ref="c:a"/>'), '<x c:a="1"/>'),
            "attribute wildcard": (complex_type("<xs:anyAttribute/>"), '<x c:a="1"/>'),
            "attribute group": (complex_type('<xs:attributeGroup ref="c:g"/>'), "<x/>"),
            "group": (complex_type('<xs:sequence><xs:element name="a" minOccurs="0"/><xs:group ref="c:g"/>'
                                   '<xs:element name="a"/></xs:sequence>'), "<x/>"),
            "base": (complex_type('<xs:complexContent><xs:restriction base="c:T"/></xs:complexContent>'), "<x/>"),
            "simple content": (complex_type('<xs:simpleContent><xs:extension base="c:T"/></xs:simpleContent>'), "<x/>"),
            "facets": (optional('<xs:simpleType><xs:restriction base="c:T"><xs:maxInclusive value="9"/>'
                                '</xs:restriction></xs:simpleType>'), "<x>1</x>"),
            "list": (optional('<xs:simpleType><xs:list itemType="c:T"/></xs:simpleType>'), "<x>1</x>"),
            "union": (optional('<xs:simpleType><xs:union memberTypes="xs:int c:T"/></xs:simpleType>'), "<x>a</x>"),
            "key": (optional('<xs:keyref name="k" refer="c:k"><xs:selector xpath="."/><xs:field xpath="@a"/>'
                             '</xs:keyref>'), "<x/>"),
        }
        others = '<xs:element name="head"/><xs:element name="member" type="xs:int" substitutionGroup="c:head"/>'
        for name, (particle, child) in uses.items():
            with self.subTest(name):
                start = f'<r xmlns:c="urn:codes" {XSI}>'
                self.files(s_xsd=schema(self.IMPORT + holder('<xs:element name="n" type="xs:int"/>' + particle)
                                        + others),
                           good_xml=f"{start}<n>1</n></r>", bad_xml=f"{start}<n>x</n>{child}</r>",
                           needs_xml=f"{start}<n>1</n>{child}</r>")
                self.check("validate -s s.xsd good.xml", 0, "unresolved-location")
                self.check("validate -s s.xsd needs.xml", 3, "unresolved-location", "unread-schema", says="xfac vendor")
                self.check("validate -s s.xsd bad.xml", 1, "unresolved-location", "cvc-datatype-valid.1.2.1",
                           "unread-schema")

    def test_a_lax_wildcard_passes_with_a_note(self):
        self.files(s_xsd=schema(self.IMPORT + holder('<xs:any processContents="lax" maxOccurs="2"/>')),
                   d_xml='<r xmlns:c="urn:codes"><c:a/><c:b/></r>')
        self.check("validate -s s.xsd d.xml", 0, "unresolved-location", "unread-schema", says="lax")

    def test_an_id_may_lie_in_the_unread_part(self):
        self.files(s_xsd=schema(self.IMPORT + holder('<xs:element ref="c:e"/>',
                                                     '<xs:attribute name="to" type="xs:IDREF"/>')),
                   d_xml='<r to="a"><e xmlns="urn:codes"/></r>')
        self.check("validate -s s.xsd d.xml", 3, "unresolved-location", "unread-schema")

    def test_a_name_missing_from_a_namespace_that_was_read_is_an_error(self):
        self.files(s_xsd=schema(self.IMPORT + '<xs:element name="r" type="c:Cod"/>'), codes_xsd=codes(), d_xml="<r/>")
        self.check("validate -s s.xsd d.xml", 2, "found-by-namespace", "src-resolve", says="did you mean 'Code'")

    def test_a_namespace_may_be_spread_over_a_read_and_an_unread_file(self):
        local = '<xs:import namespace="urn:codes" schemaLocation="local.xsd"/>'
        self.files(xsd__s_xsd=schema(local + self.IMPORT + holder('<xs:element name="a" type="c:T" minOccurs="0"/>')),
                   xsd__local_xsd=codes(), lib__codes_xsd=schema('<xs:complexType name="T"/>', "urn:codes"),
                   good_xml="<r/>", needs_xml="<r><a/></r>")
        self.check("validate -s xsd/s.xsd good.xml", 0, "unresolved-location")
        self.check("validate -s xsd/s.xsd needs.xml", 3, "unresolved-location", "unread-schema")
        self.check("validate -s xsd/s.xsd needs.xml --schema-path lib", 0, "found-by-namespace")

    def test_the_siblings_of_a_possible_substitute_are_checked(self):
        self.files(s_xsd=schema(self.IMPORT + holder('<xs:element ref="h"/><xs:element name="n" type="xs:int"/>')
                                + '<xs:element name="h"/>'), d_xml='<r><m xmlns="urn:codes"/><n>x</n></r>')
        self.check("validate -s s.xsd d.xml", 1, "unresolved-location", "unread-schema", "cvc-datatype-valid.1.2.1")

    def test_a_remote_hint_may_feed_a_strict_wildcard(self):
        self.files(s_xsd=schema(holder("<xs:any/>")),
                   d_xml=f'<r {XSI} xsi:schemaLocation="urn:x https://example.org/x.xsd"><e xmlns="urn:x"/></r>')
        self.check("validate -s s.xsd --use-hints d.xml", 3, "unresolved-location", "unread-schema")

    def test_a_wsdl_that_only_imports(self):
        self.files(s_wsdl='<definitions xmlns="http://schemas.xmlsoap.org/wsdl/">\n<import namespace="urn:x" '
                          'location="https://example.org/x.wsdl"/></definitions>', d_xml='<e xmlns="urn:x"/>')
        found = self.check("validate -s s.wsdl d.xml", 3, "unresolved-location", "unread-schema", says="--catalog")
        self.assertEqual(found["diagnostics"][1]["related"][0]["line"], 2)

    def test_a_catalog_that_leads_nowhere_is_blamed(self):
        self.files(s_xsd=user_of_codes(None), d_xml='<e xmlns="urn:codes"/>',
                   c_xml='<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
                         '<uri name="urn:codes" uri="gone.xsd"/></catalog>')
        self.check("lint s.xsd --catalog c.xml", 1, "src-resolve", says="gone.xsd")
        self.check("validate d.xml --catalog c.xml", 2, "unresolved-location", "no-schema", says="gone.xsd")

    def test_a_wrong_candidate_can_be_left_out(self):
        self.files(s_xsd=schema('<xs:import namespace="urn:codes"/>' + holder('<xs:element ref="c:e" minOccurs="0"/>')),
                   stub_xsd=codes(), d_xml="<r/>")
        self.check("validate -s s.xsd d.xml", 2, "found-by-namespace", "src-resolve", says="by --no-schema-search")
        self.check("validate -s s.xsd d.xml --no-schema-search", 0, "unresolved-location")

    def test_one_absent_include_is_one_error(self):
        elements = "".join(f'<xs:element name="e{i}" type="T{i % 2}"/>' for i in range(50))
        self.files(s_xsd=schema('<xs:include schemaLocation="Units.xsd"/>' + elements), units_xsd=schema(""))
        self.check("lint s.xsd", 1, "src-resolve", says="(?s)49 other references.*did you mean 'units.xsd'")

    def test_the_namespace_of_xml_schema_is_like_any_other(self):
        start = '<xs:import namespace="http://www.w3.org/2001/XMLSchema" schemaLocation="https://example.org/x.xsd"/>'
        self.files(s_xsd=schema(start + holder('<xs:element ref="xs:schema" minOccurs="0"/>')), d_xml="<r/>",
                   typo_xsd=schema(start + '<xs:element name="r" type="xs:datetime"/>'))
        self.check("validate -s s.xsd d.xml", 0, "unresolved-location")
        self.check("lint s.xsd", 1, "src-resolve", says="not read")
        self.check("validate -s typo.xsd d.xml", 2, "src-resolve", "unresolved-location", says="xs:dateTime")


class Versions(Repository):
    ONLY_1_1 = '<xs:element name="r" type="xs:dayTimeDuration"/>'

    def test_a_schema_that_says_1_1_is_read_so(self):
        self.files(s_xsd=schema(self.ONLY_1_1, more=MIN_1_1), top_xsd=schema('<xs:include schemaLocation="s.xsd"/>'),
                   d_xml="<r>PT1H</r>")
        for line in ["validate -s s.xsd d.xml", "validate -s top.xsd d.xml", "lint s.xsd", "lint ."]:
            self.check(line, 0)
        self.check("validate -s s.xsd d.xml --xsd-version 1.0", 3, "excluded-document", says="--xsd-version 1.1")
        self.check("lint s.xsd --xsd-version 1.0", 3, "excluded-document")

    def test_what_conditions_exclude_is_neither_invalid_nor_compatible(self):
        only_1_0 = MIN_1_1.replace("min", "max")
        self.files(old_xsd=schema('<xs:element name="r" type="xs:int"/>', more=only_1_0), d_xml="<r>1000</r>",
                   new_xsd=schema('<xs:element name="r" type="xs:byte"/>', more=MIN_1_1),
                   top_xsd=schema('<xs:include schemaLocation="new.xsd"/>'),
                   both_xsd=schema('<xs:include schemaLocation="new.xsd"/><xs:include schemaLocation="old.xsd"/>'))
        excluded = ["excluded-document"] * 2
        self.check("validate -s old.xsd d.xml --xsd-version 1.1", 3, *excluded, says="--xsd-version 1.0")
        self.check("validate -s top.xsd d.xml --xsd-version 1.0", 3, *excluded, says="--xsd-version 1.1")
        self.check("validate -s both.xsd d.xml --xsd-version 1.0", 0, "excluded-document")
        self.assertEqual(self.findings("diff --strict old.xsd new.xsd")[0], 1)
        self.assertEqual(self.findings("diff --strict top.xsd top.xsd --xsd-version 1.0")[0], 1)
        self.assertEqual(self.findings("diff --strict both.xsd both.xsd --xsd-version 1.0")[0], 0)

    def test_one_that_is_legal_only_as_1_1_is_read_so_except_by_lint(self):
        self.files(s_xsd=schema(holder('<xs:element name="a" minOccurs="0"/><xs:any processContents="skip"/>')),
                   d_xml="<r><b/></r>")
        self.check("validate -s s.xsd d.xml", 0, "read-as-1.1")
        self.check("validate -s s.xsd d.xml --xsd-version 1.0", 2, "cos-nonambig", says="--xsd-version 1.1")
        self.check("lint s.xsd", 1, "cos-nonambig", says="--xsd-version 1.1")


class Lenient(Repository):
    def test_faults_that_leave_the_meaning_clear(self):
        base = ('<xs:complexType name="B" {}><xs:sequence><xs:element name="a" type="xs:int"/></xs:sequence>'
                '</xs:complexType>')

        def derived(method, children):
            return (f'<xs:element name="r"><xs:complexType><xs:complexContent><xs:{method} base="B"><xs:sequence>'
                    f'{children}</xs:sequence></xs:{method}></xs:complexContent></xs:complexType></xs:element>')

        a, b = '<xs:element name="a" type="xs:int"/>', '<xs:element name="b"/>'
        substitution = '<xs:element name="h" type="xs:date"/><xs:element name="a" type="xs:int" substitutionGroup="h"/>'
        faults = {
            "cos-nonambig": holder(f"<xs:choice>{a}<xs:sequence>{a}{b}</xs:sequence></xs:choice>"),
            "cos-element-consistent": holder(a + b + '<xs:element name="a" type="xs:date" minOccurs="0"/>'),
            "cos-particle-restrict.2": base.format("") + derived("restriction", a + b),
            "cos-ct-extends.1.1": base.format('final="#all"') + derived("extension", b),
            "cos-ct-extends.1.4": base.format('mixed="true"') + derived("extension", b),
            "e-props-correct.4": holder('<xs:element ref="h"/>' + b) + substitution,
        }
        self.files(good_xml="<r><a>1</a><b/></r>", bad_xml="<r><a>x</a><b/></r>")
        for rule, body in faults.items():
            with self.subTest(rule):
                self.files(s_xsd=schema(body))
                self.check("validate -s s.xsd good.xml", 2, rule, says="--lenient")
                self.check("validate -s s.xsd good.xml --lenient", 0, rule)
                self.check("validate -s s.xsd bad.xml --lenient", 1, rule, "cvc-datatype-valid.1.2.1")


class Folders(Repository):
    def setUp(self):
        super().setUp()
        self.files(s_xsd=schema('<xs:element name="r" type="xs:int"/>'), docs__a_xml="<r>1</r>",
                   docs__old__b_plan="<r>x</r>",
                   docs__c_txt="not XML", docs__d_svg="<svg/>")

    def listed(self, line, status, *rules):
        return [entry["file"] for entry in self.check(line, status, *rules)["files"]]

    def test_other_extensions_are_pointed_out_or_taken(self):
        self.check("validate -s s.xsd docs", 0, "passed-over", says=r"--include '\*\.plan'\Z")
        self.assertEqual(self.listed("validate -s s.xsd docs/old", 1, "cvc-datatype-valid.1.2.1"), ["docs/old/b.plan"])
        self.check("validate -s s.xsd docs --exclude *.xml --exclude old", 2, "unreadable", says="--include")

    def test_a_broken_file_among_the_recognized_is_pointed_out(self):
        self.files(only__a_gpx="<r>1</r>", only__b_gpx="<other/>", only__c_txt="")
        self.check("validate -s s.xsd only", 0, "passed-over", says=r"(?s)'only/b.gpx' was.*--include '\*\.gpx'")

    def test_globs(self):
        for glob in ["*.{x,plan}", "old/*.plan", "**/b.*", "docs/**/*.plan", "./docs/old/[a-c].pla?"]:
            self.assertEqual(self.listed(f"validate -s s.xsd docs --include {glob}", 1, "cvc-datatype-valid.1.2.1"),
                             ["docs/a.xml", "docs/old/b.plan"])
        for glob in ["old", "old/", "old/**", "docs/old", "b.plan"]:
            self.assertEqual(self.listed(f"validate -s s.xsd docs --exclude {glob}", 0), ["docs/a.xml"])
        self.check("validate -s s.xsd docs --include docs/*.plan", 0, "passed-over")

    def test_an_unreadable_subfolder_is_named_and_the_walk_goes_on(self):
        self.files(docs__z__e_xml="<r>2</r>")
        self.folder.chmod(0o755)
        (self.folder / "docs/old").chmod(0)
        self.addCleanup((self.folder / "docs/old").chmod, 0o755)
        nobody = {"user": 65534} if os.geteuid() == 0 else {}
        try:
            status, found = report("validate", "-s", "s.xsd", "docs", cwd=self.folder, **nobody)
        except PermissionError:
            self.skipTest("only root may run this build of xfac")
        self.assertEqual((status, [entry["file"] for entry in found["files"]]), (2, ["docs/a.xml", "docs/z/e.xml"]))
        self.assertEqual([finding["file"] for finding in found["diagnostics"]], ["docs/old"])

    def test_many_errors_in_many_files_keep_their_order(self):
        self.files(s_xsd=schema(holder('<xs:element name="a" type="xs:int" maxOccurs="unbounded"/>')))
        for name in "abc":
            self.write(f"many/{name}.xml", "<r>" + "<a>x</a>\n" * 2500 + "</r>")
        status, found = report("validate", "-s", "s.xsd", "many", "--max-errors", "0", "-j", "3", cwd=self.folder)
        self.assertEqual([(finding["file"], finding["line"]) for finding in found["diagnostics"]],
                         [(f"many/{name}.xml", line) for name in "abc" for line in range(1, 2501)])


class Lint(Repository):
    def test_an_imported_file_is_checked_through_its_importer(self):
        self.files(main_xsd=schema('<xs:import namespace="urn:side" schemaLocation="side.xsd"/>'
                                   '<xs:simpleType name="Code"><xs:list itemType="xs:int"/></xs:simpleType>',
                                   "urn:codes"),
                   side_xsd=schema('<xs:import namespace="urn:codes"/><xs:element name="e" type="c:Code"/>'
                                   '<xs:simpleType name="Idle"><xs:list itemType="xs:int"/></xs:simpleType>',
                                   "urn:side"))
        self.check("lint . --no-schema-search --pedantic", 0, "unused-definition", says="Idle")

    def test_schemas_that_share_an_import_are_still_judged_alone(self):
        start = '<xs:import namespace="urn:codes" schemaLocation="codes.xsd"/>'
        self.files(codes_xsd=codes())
        for i in range(6):
            self.write(f"{i}.xsd", schema(f'{start}<xs:element name="r{i % 5}" type="c:Code"/>'))
        self.check("lint .", 0)
        self.write("2.xsd", schema(start + holder('<xs:element ref="r1"/>')))
        found = self.check("lint .", 1, "src-resolve")
        self.assertEqual([entry["file"] for entry in found["files"] if entry["verdict"] != "valid"], ["./2.xsd"])

    def test_copies_of_a_file_are_each_judged_with_their_own_includes(self):
        main = schema('<xs:include schemaLocation="types.xsd"/><xs:element name="r" type="T"/>')
        self.files(v1__main_xsd=main, v2__main_xsd=main, v1__types_xsd=schema('<xs:complexType name="T"/>'),
                   v2__types_xsd=schema(""))
        self.check("lint .", 1, "src-resolve")

    def test_an_error_says_through_which_file_it_was_reached(self):
        include = '<xs:include schemaLocation="module.xsd"/>'
        self.files(module_xsd=schema(holder('<xs:group ref="g"/>' * 3)), alias_xsd=schema(include),
                   whole_xsd=schema(include + '<xs:group name="g"><xs:sequence/></xs:group>'))
        self.check("lint .", 1, "src-resolve", says=r"(?s)3 references.*through '\./alias.xsd'")


class WhatPeopleHave(Repository):
    TIDE = schema(holder('<xs:element name="port" type="xs:int"/>', '<xs:attribute name="id" type="xs:ID"/>', "ask"),
                  "urn:tide")

    def test_schemas_in_a_wsdl(self):
        embedded = ('<xs:schema targetNamespace="urn:tide"><xs:import namespace="urn:codes"/>'
                    '<xs:element name="ask" type="c:Code"/></xs:schema>')
        self.files(good_xml='<ask xmlns="urn:tide">1</ask>', bad_xml='<ask xmlns="urn:tide">x</ask>')
        for root, uri in [("definitions", "http://schemas.xmlsoap.org/wsdl/"), ("description",
                                                                                "http://www.w3.org/ns/wsdl")]:
            def wsdl(inside):
                return f'<{root} xmlns="{uri}" {XS} xmlns:c="urn:codes" name="Tide">{inside}</{root}>'

            self.files(top_wsdl=wsdl(f'<import namespace="urn:x" location="part.wsdl"/><types>{embedded}</types>'),
                       part_wsdl=wsdl(f"<types>{codes()}</types>"), none_wsdl=wsdl(""))
            self.check("validate -s top.wsdl good.xml", 0)
            self.check("validate -s top.wsdl bad.xml", 1, "cvc-datatype-valid.1.2.1")
            self.check("lint . --exclude none.wsdl", 0)
            self.check("lint none.wsdl", 1, "s4s-elt-schema-ns")
        self.files(s_xsd=schema('<xs:include schemaLocation="part.wsdl"/>'))
        self.check("lint s.xsd", 1, "src-include.1")

    def test_a_payload_in_an_envelope(self):
        self.files(s_xsd=self.TIDE, d_xml='<Envelope xmlns:t="urn:tide"><t:ask id="a"><t:port>1</t:port></t:ask>'
                   '<Body>text<t:ask id="a"><t:port>x</t:port></t:ask></Body></Envelope>')
        self.check("validate -s s.xsd d.xml", 1, "cvc-elt.1", says="--select ask")
        for name in ["ask", "{urn:tide}ask"]:
            found = self.check(f"validate -s s.xsd d.xml --select {name}", 1, "cvc-datatype-valid.1.2.1")
            self.assertEqual(found["diagnostics"][0]["path"], "/Envelope/Body/ask/port")
        self.check("validate -s s.xsd d.xml --select {urn:other}ask", 1, "nothing-selected")
        self.check("validate -s s.xsd d.xml --select t:ask", 1, "nothing-selected", says="without its prefix")
        self.check("validate -s s.xsd d.xml --select port --type xs:string", 0)

    def test_a_fragment_and_a_fixed_root(self):
        self.files(s_xsd=self.TIDE, port_xml='<port xmlns="urn:tide">1</port>',
                   any_xml='<x><port xmlns="urn:tide">1</port></x>',
                   ask_xml='<ask xmlns="urn:tide"><port>1</port></ask>')
        self.check("validate -s s.xsd port.xml", 1, "cvc-elt.1", says="--type xs:int")
        self.check("validate -s s.xsd port.xml --type xs:int", 0)
        self.check("validate -s s.xsd any.xml --type /ask", 0)
        self.check("validate -s s.xsd port.xml ask.xml --type Absent", 2, "not-found")
        self.check("validate -s s.xsd ask.xml --root ask", 0)
        self.check("validate -s s.xsd ask.xml --root answer", 1, "cvc-elt.1", says="must be 'answer'")

    def test_a_document_that_leads_to_its_schema(self):
        document = '<ask xmlns="urn:tide"><port>1</port></ask>'
        self.files(xsd__s_xsd=self.TIDE, bare_xml=document, model_xml='<?xml-model href="xsd/s.xsd"?>' + document,
                   catalog_xml='<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
                               '<uri name="urn:tide" uri="xsd/s.xsd"/></catalog>',
                   remote_xml=document.replace(">",
                                               f' {XSI} xsi:schemaLocation="urn:tide https://example.org/s.xsd">', 1))
        self.check("validate model.xml", 0)
        self.check("validate bare.xml", 2, "no-schema", says="-s xsd/s.xsd")
        self.check("validate bare.xml --catalog catalog.xml", 0)
        self.check("validate bare.xml bare.xml --schema-path xsd", 0, "found-by-namespace")
        self.check("validate remote.xml", 0, "found-by-namespace")
        self.check("validate remote.xml --no-schema-search", 2, "unresolved-location", "no-schema")

    def test_a_finding_in_a_hinted_schema_is_printed_once(self):
        self.files(s_xsd=schema('<xs:import namespace="urn:x" schemaLocation="absent.xsd"/><xs:element name="r"/>'))
        for name in "abc":
            self.write(f"docs/{name}.xml", f'<r {XSI} xsi:noNamespaceSchemaLocation="../s.xsd"/>')
        self.check("validate docs", 0, "unresolved-location")
        self.files(s_xsd="404: Not Found", other_xsd=schema('<xs:element name="r"/>'))
        self.check("validate docs --use-hints -s other.xsd", 0, "unresolved-location", says="not XML")
        self.check("validate docs/a.xml", 2, "unresolved-location", "no-schema")

    def test_what_an_unread_dtd_could_cure_has_no_verdict(self):
        doctype = '<!DOCTYPE ask SYSTEM "ask.dtd">'
        self.files(s_xsd=self.TIDE.replace('type="xs:ID"', 'use="required"'),
                   ask_dtd='<!ATTLIST ask xmlns CDATA #FIXED "urn:tide" id CDATA "a">',
                   bare_xml=doctype + "<ask><port>1</port></ask>",
                   half_xml=doctype + '<ask xmlns="urn:tide"><port>1</port></ask>',
                   wrong_xml=doctype + '<ask xmlns="urn:tide" id="a"><port>x</port></ask>',
                   other_xml=doctype + '<ask xmlns="urn:other" id="a"><port>1</port></ask>')
        for name in ["bare", "half"]:
            self.check(f"validate -s s.xsd {name}.xml", 3, "external-entity", says="--load-dtd")
            self.check(f"validate -s s.xsd {name}.xml --load-dtd", 0)
        self.check("validate -s s.xsd wrong.xml", 1, "cvc-datatype-valid.1.2.1")
        self.check("validate -s s.xsd other.xml", 1, "cvc-elt.1")
        self.files(s_xsd=self.TIDE.replace('type="xs:ID"', 'type="xs:ID" use="required"'))
        self.check("validate -s s.xsd half.xml", 1, "cvc-complex-type.4")

    def test_no_help_names_a_flag_that_its_command_lacks(self):
        self.files(s_xsd=user_of_codes(None))
        text = xfac("lint", "s.xsd", cwd=self.folder).stdout.decode()
        usage = xfac("lint", "--help").stdout.decode()
        flags = [word.rstrip(",") for word in text.split() if word.startswith("-")]
        self.assertTrue(flags)
        self.assertEqual([flag for flag in flags if flag not in usage], [])
