"""Trees, as text for the validator.

lxml may have a libxml2 of its own, whose nodes xfac's must not touch. So a tree is written out, and a place in that
text leads back to its element: the nth start tag is the nth element.
"""
import bisect
import functools
import itertools
import re
import sys
from collections.abc import Iterator, Mapping
from typing import Any

from ._diagnostics import Diagnostic, Fields
from ._paths import local_path

_XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace"
_LINE_END = re.compile(r"\r\n?|\n")
_MARKUP = re.compile(r"""<!--.*?--> | <!\[CDATA\[.*?]]> | <\?.*?\?>
                         | <!(?: "[^"]*" | '[^']*' | [^>\["'] )*  # A DOCTYPE, or a declaration in it.
                         | (?P<start_tag> <[^/] )""", re.DOTALL | re.VERBOSE)


class Tree:
    """An element and all within it. `content` is its text, and `name` that of its file, or empty."""

    def __init__(self, root: Any, content: bytes, name: str) -> None:
        self.root = root
        self.content = content
        self.name = name

    def elements(self) -> Iterator[Any]:
        """In document order, without comments and the like, whose tag is the function that makes them."""
        return (node for node in self.root.iter() if _is_element(node))

    def relocate(self, place: Fields) -> Any:
        """See `Relocate`."""
        if place.get("file", "") != self.name or "line" not in place:
            return None
        element = self._element_at(place.pop("line"), place.pop("column", 1))
        if getattr(element, "sourceline", None):
            place["line"] = element.sourceline
        return element

    def _element_at(self, line: int, column: int) -> Any:
        line_starts, tag_starts, elements = self._index
        offset = line_starts[min(line, len(line_starts)) - 1] + column - 1
        return elements[min(max(bisect.bisect_right(tag_starts, offset), 1), len(elements)) - 1]

    @functools.cached_property
    def _index(self) -> tuple[list[int], list[int], list[Any]]:
        text = self.content.decode(errors="replace")
        return ([0, *(end.end() for end in _LINE_END.finditer(text))],
                [markup.start() for markup in _MARKUP.finditer(text) if markup["start_tag"]],
                list(self.elements()))


def is_lxml(source: object) -> bool:
    etree = sys.modules.get("lxml.etree")  # Whoever has a tree has imported its module.
    return etree is not None and isinstance(source, (etree._Element, etree._ElementTree))


def is_standard_tree(source: object) -> bool:
    etree = sys.modules.get("xml.etree.ElementTree")
    return etree is not None and isinstance(source, (etree.Element, etree.ElementTree))


def _is_element(node: Any) -> bool:
    return node.tag is not None and not callable(node.tag)


def _root_of(source: Any) -> Any:
    root = source if hasattr(source, "tag") else source.getroot()
    if root is None or not _is_element(root):
        raise ValueError("the tree has no root element")
    return root


def from_lxml(source: Any) -> Tree:
    root = _root_of(source)
    document = root.getroottree()
    # The DOCTYPE may declare entities and defaults.
    whole = document if document.getroot() is root and document.docinfo.doctype else root
    content = sys.modules["lxml.etree"].tostring(whole, encoding="utf-8", with_tail=False)
    return Tree(root, content, local_path(document.docinfo.URL or ""))


def from_standard_tree(source: Any, namespaces: Mapping[str, str]) -> Tree:
    root = _root_of(source)
    return Tree(root, _Writer(namespaces).write(root).encode(errors="surrogatepass"), "")


def may_need_prefix(error: Diagnostic) -> bool:
    """Whether `error` may only be due to the namespace declarations that an `xml.etree` tree has dropped."""
    if error.rule == "cvc-elt.4.2":  # An xsi:type without a prefix is in the default namespace.
        return str(error.element.tag).startswith("{")
    is_undeclared = re.search(r"the prefix \S+ is not declared", f"{error.message} {error.help}")
    return error.rule.startswith("cvc-") and is_undeclared is not None


def _escaped(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\r", "&#13;")


def _quoted(value: str) -> str:
    return '"' + _escaped(value).replace('"', "&quot;").replace("\n", "&#10;").replace("\t", "&#9;") + '"'


class _Writer:
    """Writes an `xml.etree` tree. Its own `tostring` is recursive, loses carriage returns, and makes up prefixes that
    may be those in the tree's values."""

    def __init__(self, namespaces: Mapping[str, str]) -> None:
        self._default = namespaces.get("")
        self._declared = {prefix: uri for prefix, uri in namespaces.items() if prefix}
        self._prefixes = {_XML_NAMESPACE: "xml"}
        self._qname = sys.modules["xml.etree.ElementTree"].QName

    def write(self, root: Any) -> str:
        pieces = [self._open_tag(root), "", ">", self._text(root.text)]
        stack = {root: iter(root)}
        while stack:
            parent = next(reversed(stack))
            node = next(stack[parent], None)
            if node is None:
                del stack[parent]
                pieces += ["</", self._name(parent.tag), ">", self._text(parent.tail) if stack else ""]
            elif node in stack:
                raise ValueError("an element of the tree is within itself")
            elif _is_element(node):
                pieces += [self._open_tag(node), ">", self._text(node.text)]
                stack[node] = iter(node)
            elif node.tag is None:
                raise ValueError("an element of the tree has no tag")
            else:
                pieces.append(self._text(node.tail))
        pieces[1] = "".join(f" xmlns:{prefix}={_quoted(uri)}" for prefix, uri in self._declared.items()
                            if f"xmlns:{prefix}" not in root.attrib)
        return "".join(pieces)

    def _open_tag(self, element: Any) -> str:
        tag = self._name(element.tag)
        attributes = {self._name(name): self._value(value) for name, value in element.items()}
        if self._default:
            attributes.setdefault("xmlns", self._default if ":" in tag else "")
        return f"<{tag}" + "".join(f" {name}={_quoted(value)}" for name, value in attributes.items())

    def _text(self, text: object) -> str:
        return "" if text is None else _escaped(self._value(text))

    def _value(self, value: object) -> str:
        if isinstance(value, str):
            return value
        if isinstance(value, self._qname):
            return self._name(value)
        raise TypeError(f"the tree has a value of type {type(value).__name__}, where a str belongs")

    def _name(self, name: object) -> str:
        uri, _, local = str(name).removeprefix("{").rpartition("}")
        if not uri:
            return local
        if uri not in self._prefixes:
            free = (prefix for n in itertools.count() if (prefix := f"_{n}") not in self._declared)
            self._prefixes[uri] = next(free)
            self._declared[self._prefixes[uri]] = uri
        return f"{self._prefixes[uri]}:{local}"
