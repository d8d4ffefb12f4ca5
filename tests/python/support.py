"""What the tests of the package share."""
import subprocess
import sys
import tempfile
import textwrap
import unittest
from pathlib import Path

import xfac

ROOT = Path(__file__).resolve().parents[2]
COMMAND = Path(sys.executable).with_name("xfac")
ORDER_XSD = ROOT / "schemas/order.xsd"
ORDER = ROOT / "schemas/order.xml"
INVALID_ORDER = ROOT / "schemas/order-invalid.xml"
XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'


def xsd(body, attributes=""):
    return f'<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" {attributes}>{body}</xs:schema>'


def root_with(content, attributes="", **options):
    """A schema whose element <r> has a complex type with this content."""
    return xfac.Schema(xsd(f'<xs:element name="r"><xs:complexType {attributes}>{content}</xs:complexType>'
                           '</xs:element>'), **options)


NUMBERS = xsd('<xs:element name="r"><xs:complexType><xs:sequence>'
              '<xs:element name="n" type="xs:int" minOccurs="0" maxOccurs="unbounded"/>'
              '</xs:sequence></xs:complexType></xs:element>')


def rules(diagnostics):
    return [found.rule for found in diagnostics]


class Case(unittest.TestCase):
    """A test with a folder of its own."""

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def run_python(self, program):
        """What `program` prints in an interpreter of its own, which must end well."""
        run = subprocess.run([sys.executable, "-c", f"import xfac\nNUMBERS = {NUMBERS!r}\n{textwrap.dedent(program)}"],
                             cwd=self.folder, capture_output=True, text=True, timeout=120)
        self.assertEqual((run.returncode, run.stderr), (0, ""))
        return run.stdout.strip()
