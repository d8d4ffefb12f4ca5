"""The benchmark's schemas and documents. All are valid, and the same on every run.

As a program, it writes the standard ones as FOLDER/NAME/workload.xsd and workload.xml, for profiling.
"""
import argparse
import itertools
import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from invoices import Invoices

Row = Callable[[int, random.Random], str]
FRESH_BYTES = 10_000_000  # Far more than a processor could learn the branches of.


@dataclass(frozen=True)
class Workload:
    """A list of rows of one type."""
    row_type: str
    row: Row
    types: str = ""
    constraints: str = ""
    assertions: str = ""

    def rows(self) -> Iterator[str]:
        """Endless. To be quick, they repeat after `FRESH_BYTES`, unless keys forbid that."""
        dice = random.Random(1)
        fresh: list[str] = []
        size = 0
        while self.constraints or size < FRESH_BYTES:
            fresh.append(self.row(len(fresh), dice) + "\n")
            size += len(fresh[-1])
            yield fresh[-1]
        yield from itertools.cycle(fresh)

    def write(self, folder: Path, megabytes: float, tail: str = "") -> tuple[Path, Path]:
        """Writes the schema and a document that ends with `tail`, in place of the last ones."""
        schema = folder / "workload.xsd"
        schema.write_text(
            '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns="urn:bench" xmlns:b="urn:bench"\n'
            '    targetNamespace="urn:bench" elementFormDefault="qualified">\n'
            f'<xs:element name="rows"><xs:complexType><xs:sequence>{element("row", "Row", 0, "unbounded")}'
            f'</xs:sequence>{self.assertions}</xs:complexType>{self.constraints}</xs:element>\n'
            f'<xs:complexType name="Row">{self.row_type}</xs:complexType>\n{self.types}\n</xs:schema>\n')
        document = folder / "workload.xml"
        rows = self.rows()
        with document.open("w") as file:
            size = file.write('<rows xmlns="urn:bench">\n')
            while size < megabytes * 1e6:
                size += file.write(next(rows))
            file.write(tail + "</rows>\n")
        return schema, document


def element(name: str, kind: str = "xs:string", low: int = 1, high: int | str = 1) -> str:
    return f'<xs:element name="{name}" type="{kind}" minOccurs="{low}" maxOccurs="{high}"/>'


def restricted(name: str, base: str, *facets: tuple[str, int | str]) -> str:
    body = "".join(f'<xs:{facet} value="{value}"/>' for facet, value in facets)
    return f'<xs:simpleType name="{name}"><xs:restriction base="{base}">{body}</xs:restriction></xs:simpleType>'


def payment_row(number: int, dice: random.Random) -> str:
    return (f'<row seq="{number + 1}">\n  <Id>PAY-{number:09}</Id>\n'
            f"  <Created>2024-{dice.randint(1, 12):02}-{dice.randint(1, 28):02}T10:{number % 60:02}:00Z</Created>\n"
            f'  <Amount Ccy="{dice.choice(["EUR", "USD", "PLN"])}">{dice.randint(1, 10**7) / 100:.2f}</Amount>\n'
            + "".join(f"  <{party}>\n    <Name>Account holder {dice.randint(1, 9999)}</Name>\n"
                      f"    <IBAN>DE{dice.randrange(10**19, 10**20)}</IBAN>\n  </{party}>\n"
                      for party in ("Debtor", "Creditor"))
            + f"  <Note>Invoice {number}</Note>\n" * dice.randint(0, 2) + "</row>")


def payments() -> Workload:
    """Short typed values, facets and attributes."""
    currencies = [("enumeration", code) for code in ("CHF", "EUR", "GBP", "JPY", "PLN", "USD")]
    return Workload(
        "<xs:sequence>" + element("Id", "Max35") + element("Created", "xs:dateTime") + element("Amount", "Amount")
        + element("Debtor", "Party") + element("Creditor", "Party") + element("Note", "Max35", 0, 3)
        + '</xs:sequence><xs:attribute name="seq" type="xs:positiveInteger" use="required"/>',
        payment_row,
        restricted("Max35", "xs:string", ("minLength", 1), ("maxLength", 35))
        + restricted("Iban", "xs:string", ("pattern", "[A-Z]{2}[0-9]{2}[a-zA-Z0-9]{1,30}"))
        + restricted("Currency", "xs:token", *currencies)
        + restricted("Money", "xs:decimal", ("minInclusive", 0), ("totalDigits", 18), ("fractionDigits", 2))
        + '<xs:complexType name="Amount"><xs:simpleContent><xs:extension base="Money">'
        '<xs:attribute name="Ccy" type="Currency" use="required"/></xs:extension></xs:simpleContent></xs:complexType>'
        '<xs:complexType name="Party"><xs:sequence>' + element("Name", "Max35")
        + f'<xs:choice>{element("IBAN", "Iban")}{element("Other", "Max35")}</xs:choice></xs:sequence></xs:complexType>')


def asserts() -> Workload:
    """The payments, with a test on every row and one over the whole document. It needs XSD 1.1."""
    plain = payments()
    test = "if (b:Amount/@Ccy = 'PLN') then b:Amount lt 1000000 else count(b:Note) le 2"
    return replace(plain, row_type=f'{plain.row_type}<xs:assert test="{test}"/>',
                   assertions='<xs:assert test="sum(b:row/b:Amount) gt 0"/>')


def settings(width: int = 60) -> Workload:
    """A wide xs:all, half of whose members each row has."""
    def row(_: int, dice: random.Random) -> str:
        return "<row>" + "".join(f"<option{k}>on</option{k}>" for k in dice.sample(range(width), width // 2)) + "</row>"
    return Workload("<xs:all>" + "".join(element(f"option{k}", low=0) for k in range(width)) + "</xs:all>", row)


def prose(width: int = 150) -> Workload:
    """Mixed content with a wide choice."""
    def paragraph(dice: random.Random) -> str:
        return "".join(f"Some running text before the mark, <i{k}>a few marked words</i{k}> "
                       for k in dice.sample(range(width), 4))
    return Workload(
        f'<xs:choice maxOccurs="unbounded">{element("p", "Inline")}{element("title", "Inline")}</xs:choice>',
        lambda _, dice: "<row>" + "".join(f"<p>{paragraph(dice)}</p>" for _ in range(5)) + "</row>",
        '<xs:complexType name="Inline" mixed="true"><xs:choice minOccurs="0" maxOccurs="unbounded">'
        + "".join(element(f"i{k}", "Inline") for k in range(width)) + "</xs:choice></xs:complexType>")


def events() -> Workload:
    """Nested counters: (h (m s{1,60}){1,60}){0,100}."""
    def hour(dice: random.Random) -> str:
        return "<h>3</h>" + "".join("<m>12</m>" + "<s>22</s>" * dice.randint(1, 60) for _ in range(dice.randint(1, 60)))
    return Workload(
        f'<xs:sequence minOccurs="0" maxOccurs="100">{element("h")}<xs:sequence maxOccurs="60">'
        f'{element("m")}{element("s", high=60)}</xs:sequence></xs:sequence>',
        lambda _, dice: "<row>" + "".join(hour(dice) for _ in range(5)) + "</row>")


def keys() -> Workload:
    """A key and a keyref over every row."""
    return Workload(
        '<xs:attribute name="id" type="xs:NCName"/><xs:attribute name="parent" type="xs:NCName"/>',
        lambda number, dice: f'<row id="stop-{number}" parent="stop-{dice.randint(0, number)}"/>',
        constraints='<xs:key name="id"><xs:selector xpath="b:row"/><xs:field xpath="@id"/></xs:key><xs:keyref '
        'name="parent" refer="id"><xs:selector xpath="b:row"/><xs:field xpath="@parent"/></xs:keyref>')


def bounded(bound: int) -> Workload:
    """(a b?){1,bound}, on rows that are the same whatever the bound."""
    return Workload(f'<xs:sequence maxOccurs="{bound}">{element("a")}{element("b", low=0)}</xs:sequence>',
                    lambda _, dice: "<row>" + "<a>1</a><b>2</b>" * dice.randint(1, 10) + "</row>")


STANDARD: dict[str, Workload | Invoices] = {"payments": payments(), "invoices": Invoices(), "settings": settings(),
                                            "prose": prose(), "events": events(), "keys": keys()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", action="append", choices=STANDARD, help="write this workload; may be repeated")
    parser.add_argument("--megabytes", type=float, default=50, help="the size of a document (default 50)")
    options = parser.parse_args()
    for name in options.only or STANDARD:
        (options.folder / name).mkdir(parents=True, exist_ok=True)
        STANDARD[name].write(options.folder / name, options.megabytes)


if __name__ == "__main__":
    main()
