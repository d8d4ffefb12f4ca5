"""`xfac vendor`, against servers of this test's own on the loopback address. No URL here names another host."""
import gzip
import hashlib
import http.server
import json
import os
import shutil
import ssl
import subprocess
import sys
import tempfile
import threading
import unittest
import xml.etree.ElementTree as ElementTree
from pathlib import Path
from xml.sax.saxutils import quoteattr

XFAC = os.environ["XFAC"]
XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"'


def schema(*parts, namespace=None):
    target = f' targetNamespace="{namespace}"' if namespace else ""
    return f"<xs:schema {XS}{target}>\n" + "\n".join(parts) + "\n</xs:schema>\n"


def include(location, tag="include"):
    return f"<xs:{tag} schemaLocation={quoteattr(location)}/>"


def element(name):
    return f'<xs:element name="{name}" type="xs:int"/>'


def answer(status, body=b"", **headers):
    def send(handler):
        handler.send_response(status)
        for name, value in {"Content_Length": len(body), **headers}.items():
            if value is not None:
                handler.send_header(name.replace("_", "-"), str(value))
        handler.end_headers()
        handler.wfile.write(body)
    return send


class Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        page = self.server.pages.get(self.path, answer(404))
        page = page.encode() if isinstance(page, str) else page
        (page if callable(page) else answer(200, page))(self)

    def log_message(self, *arguments):
        pass


class Server(http.server.ThreadingHTTPServer):
    def __init__(self, tls=None):
        super().__init__(("127.0.0.1", 0), Handler)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.pages, self.requests = {}, []
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.server_port}"
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()

    def handle_error(self, request, address):
        """A client that hangs up is what several tests are about."""


class Vendoring(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.top = Path(folder.name)
        self.project = self.top / "project"
        self.project.mkdir()
        self.folder = self.project / "xfac-vendor"
        self.server = self.start_server()
        self.url, self.pages = self.server.url, self.server.pages
        self.copies = self.folder / f"127.0.0.1_{self.server.server_port}"

    def start_server(self, tls=None):
        server = Server(tls)
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        return server

    def write(self, name, text):
        (self.project / name).parent.mkdir(parents=True, exist_ok=True)
        (self.project / name).write_text(text)

    def needs(self, *paths, name="main.xsd"):
        self.write(name, schema(*(include(self.url + path) for path in paths)))

    def xfac(self, *arguments, status=0, env=None, through=()):
        # Without the caller's environment, and so without a proxy or a catalog.
        kept = {name: value for name, value in os.environ.items() if name.endswith(("SAN_OPTIONS", "LIBRARY_PATH"))}
        run = subprocess.run([*through, XFAC, *arguments], cwd=self.project, env={**kept, **(env or {})}, text=True,
                             stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=60)
        self.assertEqual(run.returncode, status, run.stdout)
        return run.stdout

    def vendor(self, *arguments, **options):
        return self.xfac("vendor", "main.xsd", *arguments, **options)

    def snapshot(self):
        return {path: path.is_file() and (path.read_bytes(), path.stat().st_ino) for path in self.top.rglob("*")}

    def assert_fails(self, words, *arguments, **options):
        before = self.snapshot()
        output = self.vendor(*arguments, status=2, **options)
        self.assertIn(words, output)
        self.assertEqual(self.snapshot(), before)
        return output

    def assert_declares(self, *names, main="main.xsd"):
        """The schema is whole, with no help from the server."""
        self.server.requests.clear()
        for name in names:
            self.write(f"{name}.xml", f"<{name}>1</{name}>")
        self.xfac("validate", "--strict", "-s", main, *(f"{name}.xml" for name in names))
        self.assertEqual(self.server.requests, [])

    def lock(self):
        return json.loads((self.folder / "xfac-lock.json").read_text())

    def locked(self):
        return [entry["url"].removeprefix(self.url) for entry in self.lock()["files"]]


class Fetching(Vendoring):
    def test_all_that_is_needed_is_fetched_once(self):
        self.write("main.xsd", schema(include("parts/local.xsd")))
        self.write("parts/local.xsd", schema(include("../main.xsd"), include(self.url + "/v1/a.xsd")))
        self.pages.update({
            "/v1/a.xsd": schema(include("sub/b.xsd"), '<xs:import namespace="urn:n" schemaLocation="../n.xsd"/>'),
            "/v1/sub/b.xsd": schema(include("../a.xsd"), include("./c.xsd", "redefine"), element("b")),
            "/v1/sub/c.xsd": schema(element("c")),
            "/n.xsd": schema(namespace="urn:n")})
        self.assertIn(f"fetching {self.url}/n.xsd", self.vendor())
        self.assertCountEqual(self.server.requests, self.pages)
        self.assertEqual(self.lock(), {"version": 1, "schemas": ["../main.xsd"], "files": [
            {"path": self.copies.name + path, "url": self.url + path,
             "sha256": hashlib.sha256(text.encode()).hexdigest()} for path, text in sorted(self.pages.items())]})
        self.assert_declares("b", "c")
        self.project = self.project.rename(self.top / "moved")
        self.assert_declares("b", "c")
        self.vendor("--check")

    def test_overrides_are_followed(self):
        self.write("main.xsd", schema(include(self.url + "/a.xsd", "override")))
        self.pages["/a.xsd"] = schema()
        self.vendor()
        self.assertEqual(self.locked(), ["/a.xsd"])

    def test_relative_locations_start_from_the_url_after_redirects(self):
        self.needs("/latest", "/v2/a.xsd")
        self.pages.update({
            "/latest": answer(301, Location="/next"),
            "/next": answer(307, Location=self.url + "/v2/a.xsd"),
            "/v2/a.xsd": schema(include("b.xsd"), element("a")),
            "/v2/b.xsd": answer(302, Location="../cdn/b.xsd"),
            "/cdn/b.xsd": schema(include("c.xsd"), element("b")),
            "/cdn/c.xsd": schema(element("c"))})
        self.vendor()
        self.assertEqual(self.locked(), ["/cdn/b.xsd", "/cdn/c.xsd", "/v2/a.xsd"])
        self.assert_declares("a", "b", "c")

    def test_locations_that_a_folder_cannot_mirror_are_made_absolute(self):
        locations = {"/root.xsd": "/root.xsd", "?xsd=1&v=2": "/d/a.xsd?xsd=1&v=2", "b c.xsd": "/d/b%20c.xsd",
                     self.url.removeprefix("http:") + "/h.xsd": "/h.xsd", "e\\f.xsd#top": "/d/e/f.xsd", "g/": "/d/g/"}
        self.pages.update({path: schema(element(f"e{i}")) for i, path in enumerate(locations.values())})
        self.needs("/d/a.xsd")
        for encoding, mark in [("utf-8", ""), ("utf-16-le", "\ufeff"), ("utf-16-be", "\ufeff")]:
            with self.subTest(encoding):
                self.pages["/d/a.xsd"] = (mark + schema(*map(include, locations))).encode(encoding)
                self.vendor("--update")
                self.assert_declares(*(f"e{i}" for i in range(len(locations))))
                self.assertEqual([entry["original_sha256"] for entry in self.lock()["files"] if len(entry) > 3],
                                 [hashlib.sha256(self.pages["/d/a.xsd"]).hexdigest()])
                (self.copies / "d/a.xsd").unlink()
                self.vendor()
                self.vendor("--check")

    def test_each_spelling_of_a_url_is_in_the_catalog(self):
        self.write("main.xsd", schema(include(self.url.upper() + "/x/../a.xsd#f"), include(self.url + "/a.xsd")))
        self.pages["/a.xsd"] = schema(element("a"))
        self.vendor()
        self.assertEqual(self.server.requests, ["/a.xsd"])
        self.assert_declares("a")

    def test_wsdl(self):
        wsdl = f'<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" {XS}>{{}}</definitions>'
        self.write("s.wsdl", wsdl.format(f'<import namespace="urn:w" location="{self.url}/svc?wsdl"/>'
                                         f'<types>{schema(include(self.url + "/a.xsd"))}</types>'))
        self.pages.update({"/svc?wsdl": wsdl.format(f'<types>{schema(include("svc?xsd=1"))}</types>'),
                           "/svc?xsd=1": schema(element("b")), "/a.xsd": schema(element("a"))})
        self.xfac("vendor", "s.wsdl")
        self.assertCountEqual(self.locked(), self.pages)
        self.assert_declares("a", "b", main="s.wsdl")

    def test_a_doctype_is_read_but_its_dtd_is_not_fetched(self):
        self.needs("/a.xsd")
        doctype = f'<!DOCTYPE xs:schema SYSTEM "{self.url}/XMLSchema.dtd" [<!ENTITY b "b.xsd">]>'
        self.pages.update({"/a.xsd": doctype + schema('<xs:include schemaLocation="&b;"/>'),
                           "/b.xsd": schema(element("b"))})
        self.vendor()
        self.assertCountEqual(self.server.requests, self.pages)
        self.assert_declares("b")
        self.pages["/a.xsd"] = self.pages["/a.xsd"].replace('"b.xsd"', '"/b.xsd"')
        self.assert_fails("cannot rewrite", "--update")

    def test_a_compressed_answer_is_stored_plain(self):
        self.needs("/a.xsd")
        self.pages["/a.xsd"] = answer(200, gzip.compress(schema().encode()), Content_Encoding="gzip")
        self.vendor()
        self.assertEqual((self.copies / "a.xsd").read_text(), schema())

    def test_what_needs_no_fetching(self):
        self.write("main.xsd", schema(
            f'<xs:import namespace="{self.url}/ns"/>', include("absent.xsd"), include(self.url + "/dead/a.xsd"),
            f'<xs:import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="{self.url}/xml.xsd"/>'))
        output = self.vendor("--skip", self.url + "/dead/")
        for words in ["a namespace is only a name", "'absent.xsd' is not fetched", "nothing to fetch"]:
            self.assertIn(words, output)
        self.assertEqual(self.server.requests, [])
        self.assertFalse(self.folder.exists())

    def test_what_a_catalog_maps_is_left_alone_but_followed(self):
        self.needs("/a.xsd")
        self.write("mine/b.xsd", schema(include(self.url + "/c.xsd")))
        self.write("catalog.xml", '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
                                  f'<uri name="{self.url}/b.xsd" uri="mine/b.xsd"/></catalog>')
        self.pages.update({"/a.xsd": schema(include("b.xsd")), "/c.xsd": schema(element("c"))})
        self.vendor("--catalog", "catalog.xml")
        self.assertCountEqual(self.server.requests, self.pages)
        self.write("c.xml", "<c>1</c>")
        self.xfac("validate", "-s", "main.xsd", "c.xml", "--catalog=catalog.xml")

    def test_a_file_that_is_found_by_its_namespace_is_followed(self):
        self.write("main.xsd", schema('<xs:import namespace="urn:n"/>',
                                      '<xs:element name="a" type="n:T" xmlns:n="urn:n"/>'))
        self.write("beside.xsd", schema(include(self.url + "/t.xsd"), namespace="urn:n"))
        self.pages["/t.xsd"] = schema('<xs:simpleType name="T"><xs:restriction base="xs:int"/></xs:simpleType>')
        self.write("a.xml", "<a>1</a>")
        self.assertIn("xfac vendor", self.xfac("validate", "-s", "main.xsd", "a.xml", status=3))
        self.vendor()
        self.assert_declares("a")

    def test_a_copy_wins_over_a_file_that_is_found_by_its_namespace(self):
        self.write("main.xsd", schema(f'<xs:import namespace="urn:n" schemaLocation="{self.url}/t.xsd"/>',
                                      '<xs:element name="a" type="n:T" xmlns:n="urn:n"/>'))
        simple = '<xs:simpleType name="T"><xs:restriction base="xs:{}"/></xs:simpleType>'
        self.write("t.xsd", schema(simple.format("date"), namespace="urn:n"))
        self.pages["/t.xsd"] = schema(simple.format("int"), namespace="urn:n")
        self.write("a.xml", "<a>1</a>")
        self.xfac("validate", "-s", "main.xsd", "a.xml", status=1)
        self.vendor()
        self.assert_declares("a")

    def test_a_proxy_is_taken_from_the_environment(self):
        proxy = self.start_server()
        proxy.pages[self.url + "/a.xsd"] = schema()
        self.needs("/a.xsd")
        self.assert_fails("404", env={"http_proxy": proxy.url, "no_proxy": "127.0.0.1"})
        self.vendor(env={"http_proxy": proxy.url})
        self.assertEqual(proxy.requests, [self.url + "/a.xsd"])

    @unittest.skipUnless(shutil.which("openssl"), "needs openssl to make a certificate")
    def test_certificates_are_checked(self):
        for name, address in [("right", "IP:127.0.0.1"), ("wrong", "DNS:other.invalid")]:
            subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes",
                            "-subj", "/CN=test", "-addext", f"subjectAltName={address}", "-keyout", f"{name}.key",
                            "-out", f"{name}.pem"], cwd=self.project, check=True, capture_output=True)
            tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            tls.load_cert_chain(self.project / f"{name}.pem", self.project / f"{name}.key")
            server = self.start_server(tls)
            server.pages["/a.xsd"] = schema(element("a"))
            self.write("main.xsd", schema(include(server.url + "/a.xsd")))
            self.assert_fails("certificate is not trusted")
            if name == "right":
                self.vendor("--cacert", "right.pem")
                self.assert_declares("a")
            else:
                self.assert_fails("certificate is not trusted", "--cacert", "wrong.pem")

    def test_no_other_command_loads_libcurl(self):
        self.needs("/a.xsd")
        self.pages["/a.xsd"] = schema()
        self.assertIn("libcurl", self.vendor(env={"LD_DEBUG": "files"}))
        self.assertNotIn("libcurl", self.vendor("--check", env={"LD_DEBUG": "files"}))
        self.assertNotRegex(self.xfac("lint", "main.xsd", env={"LD_DEBUG": "files"}), "libcurl|libcrypto")


class Failing(Vendoring):
    def test_a_bad_answer_leaves_everything_as_it_was(self):
        self.write("secret.xsd", schema())
        secret = (self.project / "secret.xsd").as_uri()
        answers = [
            ("no such document (HTTP 404)", answer(404, schema().encode())),
            ("refuses access (HTTP 403)", answer(403)),
            ("HTTP 500", answer(500)),
            ("HTTP 206", answer(206, schema().encode())),
            ("cut short", answer(200, schema().encode(), Content_Length=1000)),
            ("cannot be read as a schema", answer(200, schema().encode()[:-9], Content_Length=None)),
            ("cannot be read as a schema", ""),
            ("its root is <error>", "<error/>"),
            ("is a web page", "<!DOCTYPE html><html><body>Sign in<br></body></html>"),
            ("is a web page", '<html xmlns="http://www.w3.org/1999/xhtml"/>'),
            ("redirects more than", answer(302, Location="/bad.xsd")),
            ("only http and https", answer(302, Location=secret)),
            ("only http and https", answer(302, Location=self.url.replace("http", "ftp") + "/good.xsd")),
            ("only http and https", schema(include(self.url.replace("http", "gopher") + "/good.xsd"))),
            ("refers to the local file", schema(include(secret))),
        ]
        self.pages.update({"/good.xsd": schema(), "/old.xsd": schema()})
        self.needs("/good.xsd", "/bad.xsd")
        self.assert_fails("404")
        self.needs("/old.xsd")
        self.vendor()
        self.needs("/good.xsd", "/bad.xsd", "/bad.xsd")
        for words, self.pages["/bad.xsd"] in answers:
            with self.subTest(words):
                self.assertEqual(self.assert_fails(words).count("error:"), 1)

    def test_every_dead_url_is_named_at_its_place(self):
        self.needs("/a.xsd", "/b.xsd")
        output = self.vendor("--format", "json", status=2)
        report = json.loads(output[output.index("{"):])
        self.assertEqual([(found["rule"], found["line"]) for found in report["diagnostics"]],
                         [("vendor-download", 2), ("vendor-download", 3)])

    def test_limits(self):
        done = threading.Event()
        self.addCleanup(done.set)
        large = schema(" " * 100_000).encode()
        self.needs("/a.xsd")
        for self.pages["/a.xsd"] in [large, answer(200, large, Content_Length=None),
                                     answer(200, gzip.compress(large), Content_Encoding="gzip")]:
            self.assert_fails("raise --max-schema-bytes", "--max-schema-bytes", "5000")
        self.assert_fails("raise --max-download-bytes", "--max-download-bytes", "5000")
        self.pages.update({"/a.xsd": schema(include("b.xsd")), "/b.xsd": lambda handler: done.wait()})
        self.assert_fails("raise --max-downloads", "--max-downloads", "1")
        self.assert_fails("raise --timeout", "--timeout", "1")

    def test_a_file_that_cannot_be_written(self):
        self.pages.update({"/a.xsd": schema(), "/b.xsd": schema(" " * 100_000), "/z.xsd": schema()})
        self.needs("/a.xsd", "/z.xsd")
        self.vendor()
        self.needs("/b.xsd")
        limited = ("import os, resource, signal, sys; signal.signal(signal.SIGXFSZ, signal.SIG_IGN); "
                   "resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000)); os.execv(sys.argv[1], sys.argv[1:])")
        # The limit would also cut off the files in which tools/coverage counts.
        uncounted = {"GCOV_PREFIX": os.devnull, "GCOV_ERROR_FILE": os.devnull}
        self.assert_fails("File too large", through=[sys.executable, "-c", limited], env=uncounted)
        # This fails only when other files have been moved into place.
        (self.copies / "z.xsd").unlink()
        (self.copies / "z.xsd").mkdir()
        self.needs("/b.xsd", "/z.xsd")
        self.assert_fails("Is a directory")

    def test_wrong_arguments(self):
        self.assert_fails("main.xsd")
        self.needs("/a.xsd")
        self.assert_fails("is not a folder", "--into", "main.xsd")
        self.assert_fails("give a local schema", self.url + "/a.xsd")


class StayingInside(Vendoring):
    def test_no_url_leads_out_of_the_folder(self):
        locations = {"../../../../up.xsd": "/up.xsd", "..\\..\\..\\back.xsd": "/back.xsd"}
        paths = ["/%2e%2e/%2e%2e/%2e%2e/x.xsd", "/..%2f..%2f..%2fx.xsd", "/.git/hooks/pre-commit", "/x%00.xsd", "/q",
                 "/q/r", "/q.xsd/r", "/Q", "/q?a=../../x", "/" + "n" * 300, "/d" * 300, "/con/nul.xsd", "/etc//x.xsd",
                 "/a'b&c.xsd", "/x./y."]
        locations.update({self.url + path: path for path in paths})
        self.pages.update({path: schema(element(f"e{i}")) for i, path in enumerate(locations.values())})
        self.pages["/a.xsd"] = schema(*map(include, locations))
        self.needs("/a.xsd")
        before = self.snapshot()
        self.vendor()
        added = [path for path in self.snapshot() if path not in before and path != self.folder]
        self.assertEqual([path for path in added if self.folder not in path.parents], [])
        targets = [entry.get("uri") for entry in ElementTree.parse(self.folder / "catalog.xml").getroot()]
        self.assertEqual(len({target.lower() for target in targets}), len(self.pages))
        for target in targets:
            self.assertRegex(target, r"^([\w@+-][\w.@+-]*/)+[\w@+-][\w.@+-]*\.xsd$")
        self.assert_declares(*(f"e{i}" for i in range(len(locations))))

    def test_a_link_is_not_written_through(self):
        self.needs("/a.xsd")
        self.pages["/a.xsd"] = schema()
        self.folder.mkdir()
        self.copies.symlink_to(self.top)
        self.assert_fails("symbolic link")

    def test_the_files_of_others_stay(self):
        self.needs("/a.xsd")
        self.pages["/a.xsd"] = schema(element("a"))
        self.write("xfac-vendor/catalog.xml", "mine")
        self.assert_fails("was not written by xfac")
        (self.folder / "catalog.xml").unlink()
        mine = [self.folder / ".gitattributes", self.folder / "README", self.copies / "a.xsd"]
        for path in mine:
            self.write(path, "mine")
        self.vendor()
        self.assert_declares("a")
        self.needs()
        self.vendor()
        self.assertEqual(self.locked(), [])
        self.assertEqual([path.read_text() for path in mine], ["mine"] * 3)


class LaterRuns(Vendoring):
    def setUp(self):
        super().setUp()
        self.needs("/a.xsd")
        self.pages.update({"/a.xsd": schema(include("sub/b.xsd"), element("a")), "/sub/b.xsd": schema(element("b"))})
        self.vendor()
        self.server.requests.clear()

    def test_a_second_run_does_nothing(self):
        before = self.snapshot()
        self.assertIn("up to date", self.vendor())
        self.assertIn("up to date", self.vendor("--catalog", "xfac-vendor/catalog.xml"))
        self.assertEqual((self.snapshot(), self.server.requests), (before, []))

    def test_check_names_each_fault_and_a_run_mends_it(self):
        copy, catalog = self.copies / "sub/b.xsd", self.folder / "catalog.xml"
        faults = [("is missing", copy.unlink),
                  ("has changed since", lambda: copy.write_text(schema())),
                  ("only in its line ends", lambda: copy.write_bytes(copy.read_bytes().replace(b"\n", b"\r\n"))),
                  ("catalog is missing", catalog.unlink),
                  ("does not map", lambda: catalog.write_text(catalog.read_text().replace("sub/", "other/"))),
                  ("there is no copy", (self.folder / "xfac-lock.json").unlink),
                  ("there is no copy", lambda: shutil.rmtree(self.folder))]
        for words, damage in faults:
            with self.subTest(words):
                damage()
                before = self.snapshot()
                output = self.vendor("--check", status=1)
                self.assertEqual((words in output, output.count("error:")), (True, 1), output)
                self.assertIn("[vendor-copy]", output)
                self.assertEqual((self.snapshot(), self.server.requests), (before, []))
                self.vendor()
                self.vendor("--check")
                self.assert_declares("a", "b")

    def test_only_update_takes_a_changed_document(self):
        self.pages["/a.xsd"] = schema(element("new"))
        (self.copies / "a.xsd").unlink()
        self.assert_fails("--update")
        self.vendor("--update")
        self.assert_declares("new")
        self.assertEqual(list(self.copies.iterdir()), [self.copies / "a.xsd"])

    def test_update_follows_a_document_that_has_moved(self):
        self.needs("/a.xsd", name="other.xsd")
        self.xfac("vendor", "other.xsd")
        self.pages.update({"/sub/b.xsd": answer(301, Location="/v2/b.xsd"), "/v2/b.xsd": schema(element("moved"))})
        self.vendor("--update")
        self.assertEqual(self.locked(), ["/a.xsd", "/v2/b.xsd"])
        self.assert_declares("moved", main="other.xsd")

    def test_schemas_share_a_folder(self):
        self.needs("/c.xsd", "/sub/b.xsd", name="more/other.xsd")
        self.pages["/c.xsd"] = schema(element("c"))
        self.assertIn("--catalog", self.xfac("vendor", "more/other.xsd", "--into", "xfac-vendor/"))
        self.assertEqual(self.server.requests, ["/c.xsd"])
        self.assert_declares("a", "b")
        self.assert_declares("b", "c", main="more/other.xsd")
        self.needs()
        self.vendor()
        self.assertEqual(self.locked(), ["/c.xsd", "/sub/b.xsd"])
        self.assertFalse((self.copies / "a.xsd").exists())

    def test_nothing_is_dropped_while_another_schema_is_unreadable(self):
        self.write("main.xsd", "<unfinished")
        self.needs(name="other.xsd")
        self.xfac("vendor", "other.xsd")
        self.assertEqual(self.locked(), ["/a.xsd", "/sub/b.xsd"])

    def test_locks_that_cannot_be_trusted(self):
        lock, path = self.lock(), self.folder / "xfac-lock.json"
        first = lock["files"][0]
        texts = [("has version 2", {"version": 2}), ("damaged", []), ("damaged", {**lock, "version": "1"}),
                 ("twice", {**lock, "files": [first, first]}), ("64 hex", {**lock, "files": [{**first, "sha256": ""}]})]
        texts += [("no path of a copy", {**lock, "files": [{**first, "path": name}]})
                  for name in ["../main.xsd", str(self.project / "main.xsd"), "a/../../main.xsd", "catalog.xml"]]
        for words, text in [*((words, json.dumps(text)) for words, text in texts), ("conflict", "{\n<<<<<<< HEAD\n")]:
            with self.subTest(text):
                path.write_text(text)
                self.assert_fails(words)
                self.assert_fails(words, "--check")
        self.assertIn("[vendor-folder]", self.vendor("--check", status=2))
        path.write_text(json.dumps({**lock, "later": True}))
        self.vendor("--check")

    @unittest.skipUnless(shutil.which("git"), "needs git")
    def test_a_checkout_that_converts_line_ends_leaves_the_copies_alone(self):
        env = {"PATH": os.environ["PATH"], "HOME": str(self.top)}
        for command in ["init", "add .", "checkout-index --all --prefix=../windows/"]:
            subprocess.run(["git", "-c", "core.autocrlf=true", *command.split()], cwd=self.project, env=env, check=True,
                           capture_output=True)
        self.project = self.top / "windows"
        self.assertIn(b"\r\n", (self.project / "main.xsd").read_bytes())
        self.vendor("--check")
