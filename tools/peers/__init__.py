"""Other validators, behind one protocol, so that tools/conformance can hold them to the same cases.

A peer prints its name and version on a line. Then, for each line of input with a schema and any documents between
tabs, it prints a line of words: "valid" or "invalid" for the schema, and the same for each document. Without a schema
the documents' own hints count. No peer opens a network connection.
"""
import select
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree
from xml.sax.saxutils import quoteattr

HERE = Path(__file__).resolve().parent
NAMES = ["libxml2", "xerces-c", "xerces-j"]
SECONDS = 20
MEGABYTES = 1500


def build(name: str) -> list[str]:
    """Installs and builds what the peer needs, and gives its command."""
    subprocess.run([HERE.parent / "install-packages", "benchmark"], check=True)
    if name == "xerces-j":
        return ["java", f"-Xmx{MEGABYTES}m", "-cp", "/usr/share/java/xercesImpl.jar", str(HERE / "XercesPeer.java")]
    target = name.replace("-", "_") + "_peer"
    subprocess.run([HERE.parent / "build", "release", target, "-DXFAC_BUILD_BENCHMARK=ON"], check=True)
    return ["prlimit", f"--as={MEGABYTES}000000", str(HERE.parents[1] / "build/release/tools/peers" / target)]


def first_for_each_namespace(schemas: tuple[str, ...]) -> dict[str, str]:
    """A test lists its main document first; later ones for the same namespace are its parts."""
    firsts: dict[str, str] = {}
    for schema in schemas:
        try:
            firsts.setdefault(ElementTree.parse(schema).getroot().get("targetNamespace", ""), schema)
        except (ElementTree.ParseError, OSError, ValueError):
            return {"": schemas[0]}
    return firsts


class Peer:
    """A running peer, which is started again after a crash or a time-out."""

    def __init__(self, command: list[str]) -> None:
        self._command = command
        self._folder = tempfile.TemporaryDirectory()
        self._start()

    def close(self) -> None:
        self._stop()
        self._folder.cleanup()

    def verdicts(self, schemas: tuple[str, ...], documents: list[str]) -> list[str]:
        """The verdict on the schemas together, then that on each document."""
        assert self._process.stdin and self._process.stdout
        print(self._as_one(schemas), *documents, sep="\t", file=self._process.stdin, flush=True)
        answered = select.select([self._process.stdout], [], [], SECONDS)[0]
        words: list[str] = self._process.stdout.readline().split() if answered else []
        if len(words) == 1 + len(documents):
            return words if words[0] == "valid" else words[:1] + ["unknown"] * len(documents)
        self._stop()
        self._start()
        return ["a crash" if answered else "a time-out"] * (1 + len(documents))

    def _start(self) -> None:
        self._process = subprocess.Popen(self._command, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                         stderr=subprocess.DEVNULL, text=True)
        assert self._process.stdout
        self.version = self._process.stdout.readline().strip()
        if not self.version:
            raise RuntimeError(f"this does not start: {' '.join(self._command)}")

    def _stop(self) -> None:
        self._process.kill()
        self._process.communicate()

    def _as_one(self, schemas: tuple[str, ...]) -> str:
        """The only schema, or a new one that brings in all of them, since libxml2 takes no more."""
        firsts = first_for_each_namespace(schemas) if len(schemas) > 1 else {"": "".join(schemas)}
        if len(firsts) == 1:
            return next(iter(firsts.values()))
        text = '<schema xmlns="http://www.w3.org/2001/XMLSchema">'
        for namespace, schema in firsts.items():
            directive = f"import namespace={quoteattr(namespace)}" if namespace else "include"
            text += f"<{directive} schemaLocation={quoteattr(Path(schema).resolve().as_uri())}/>"
        path = Path(self._folder.name, "all.xsd")
        path.write_text(text + "</schema>")
        return str(path)
