"""Misuse, callbacks, threads and signals. What could crash runs in an interpreter of its own."""
import importlib.metadata
import io
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import xfac
from support import COMMAND, INVALID_ORDER, NUMBERS, ORDER, ORDER_XSD, Case, xsd

# A small file that takes a minute or so to validate: gzip allows one member after another.
LONG_RUN = """
import gzip
with open("long.xml.gz", "wb") as file:
    file.write(gzip.compress(b"<r>") + gzip.compress(b"<n>1</n>" * 1_000_000) * 1000 + gzip.compress(b"</r>"))
schema = xfac.Schema(NUMBERS, max_decompressed_bytes=10**12)
"""


class Misuse(Case):
    schema = xfac.Schema(NUMBERS)

    def test_wrong_types(self):
        for source in (None, 3, 1.5, object(), ["<r/>"], {"a": 1}):
            for call in (self.schema.is_valid, self.schema.validate, self.schema.iter_errors, self.schema.decode):
                self.assertRaises(TypeError, call, source)
        for source in (None, 3, [None], {"a.xsd": 3}, {3: NUMBERS}):
            self.assertRaises(TypeError, xfac.Schema, source)
        self.assertRaises(TypeError, self.schema.iter_decode, "<r/>", None)

    def test_wrong_options(self):
        for options in ({"lenient": "yes"}, {"max_depth": "1"}, {"catalogs": 3}, {"resolver": 3}, {"unknown": 1}):
            self.assertRaises(TypeError, xfac.Schema, NUMBERS, **options)
        for options in ({"xsd_version": "2"}, {"max_depth": -1}, {"parser": "expat"}, {"root": "\ud800"}):
            self.assertRaises(ValueError, xfac.Schema, NUMBERS, **options)
        self.assertRaises(ValueError, self.schema.iter_decode, "<r/>", "r/n")
        self.assertRaises(xfac.SchemaError, self.schema.is_valid, "<r/>", type="Absent")

    def test_a_closed_file(self):
        file = io.BytesIO(b"<r/>")
        file.close()
        self.assertRaisesRegex(ValueError, "closed file", self.schema.is_valid, file)

    def test_an_exception_in_read_comes_out(self):
        class Failing:
            chunks = [b"<r><n>1"]

            def read(self, size):
                return self.chunks.pop()

        self.assertRaises(IndexError, self.schema.decode, Failing())
        self.assertEqual(self.schema.decode("<r><n>2</n></r>"), {"n": [2]})

    def test_an_exception_in_a_resolver_comes_out(self):
        source = xsd('<xs:include schemaLocation="a.xsd"/>')
        for call in (xfac.Schema, xfac.lint):
            self.assertRaises(ZeroDivisionError, call, source, resolver=lambda request: 1 / 0)
            self.assertRaises(TypeError, call, source, resolver=lambda request: 3)

    def test_a_callback_may_use_the_schema(self):
        class Reentrant(io.BytesIO):
            def read(file, size):
                self.assertEqual(self.schema.decode("<r><n>2</n></r>"), {"n": [2]})
                return super().read(3)

        self.assertEqual(self.schema.decode(Reentrant(b"<r><n>1</n></r>")), {"n": [1]})

    def test_an_iterator_keeps_its_schema(self):
        self.assertEqual(self.run_python("""
            import gc
            items = xfac.Schema(NUMBERS).iter_decode("<r>" + "<n>1</n>" * 99999 + "</r>", "n")
            next(items)
            gc.collect()
            print(sum(items))"""), "99998")


class Threads(Case):
    def test_they_share_a_schema(self):
        schema = xfac.Schema(ORDER_XSD)

        def job(_):
            return schema.decode(ORDER), list(schema.iter_errors(INVALID_ORDER))

        with ThreadPoolExecutor(8) as pool:
            self.assertEqual(list(pool.map(job, range(400))), [job(0)] * 400)

    def test_python_runs_and_ends_while_one_validates(self):
        for method in ("is_valid", "decode"):
            self.assertEqual(self.run_python(LONG_RUN + f"""
import threading, time
thread = threading.Thread(target=schema.{method}, args=["long.xml.gz"], daemon=True)
thread.start()
time.sleep(0.2)
print(thread.is_alive())"""), "True")

    def test_ctrl_c_stops_a_long_run(self):
        self.assertEqual(self.run_python(LONG_RUN + """
import signal
signal.signal(signal.SIGALRM, signal.default_int_handler)
content = open("long.xml.gz", "rb").read()
for source in ("long.xml.gz", content):
    for call in (schema.validate, schema.decode, lambda source: list(schema.iter_errors(source))):
        signal.setitimer(signal.ITIMER_REAL, 0.05)
        try:
            call(source)
        except KeyboardInterrupt:
            print(schema.is_valid("<r/>"), end=" ")"""), " ".join(["True"] * 6))


class Package(Case):
    def test_it_has_the_command(self):
        for command in ([COMMAND], [sys.executable, "-m", "xfac"]):
            run = subprocess.run([*command, "validate", "-s", ORDER_XSD, INVALID_ORDER], capture_output=True)
            self.assertEqual(run.returncode, 1)
            self.assertIn(xfac.__version__, subprocess.check_output([*command, "--version"], text=True))

    def test_it_has_the_version_of_the_library(self):
        self.assertEqual(importlib.metadata.version("xfac"), xfac.__version__)

    def test_it_needs_no_lxml(self):
        self.assertEqual(self.run_python("""
            import sys
            sys.modules["lxml"] = None
            print(xfac.Schema(NUMBERS).decode("<r><n>1</n></r>"))"""), "{'n': [1]}")

    def test_all_that_is_public_has_a_docstring(self):
        members = [getattr(xfac, name) for name in xfac.__all__]
        members += [member for name, member in vars(xfac.Schema).items() if not name.startswith("_")]
        self.assertEqual([member for member in members if not member.__doc__], [])

    def test_each_limit_is_a_keyword_with_a_type(self):
        typed = [name for name in xfac.SchemaOptions.__annotations__ if name.startswith("max_")]
        self.assertCountEqual(typed, xfac._native.limit_keywords())
