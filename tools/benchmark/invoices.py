"""One long invoice, written as business documents are: prefixes, indentation, comments and some text beyond ASCII.

The schema is in three namespaces. Every element is global, and most members of a sequence are optional and absent.
"""
import random
from collections.abc import Iterator
from pathlib import Path

NAMESPACES = ('xmlns="urn:bench:invoice:2" xmlns:agg="urn:bench:invoice:aggregates:2" '
              'xmlns:val="urn:bench:invoice:values:2"')

# For each type of value: its base, its attributes, and the elements that have it.
VALUES = {
    "Amount": ("xs:decimal", "currency", "NetAmount TaxableAmount TaxAmount PriceAmount AdjustmentAmount"),
    "Quantity": ("xs:decimal", "unit unitList?", "BilledQuantity BaseQuantity PackQuantity"),
    "Identifier": ("xs:normalizedString", "scheme? agency? version?", "ID UUID OrderLineID BatchID CostCentre"),
    "Code": ("xs:normalizedString", "list? agency? version?", "CurrencyCode ReasonCode CommodityCode CountryCode"),
    "Text": ("xs:string", "language?", "Name Note Description Reason BrandName ModelName Keyword Value"),
    "Number": ("xs:decimal", "", "Percent Factor"),
    "Date": ("xs:date", "", "IssueDate DueDate StartDate EndDate TaxDate"),
    "Indicator": ("xs:boolean", "", "IsCharge IsFree IsHazardous"),
}
AGGREGATES = {
    "Line": "ID UUID? Note* BilledQuantity NetAmount TaxDate? CostCentre? IsFree? Period* OrderReference* "
            "Adjustment* Tax* Item Price? Line*",
    "Period": "StartDate? EndDate? Description*",
    "OrderReference": "OrderLineID UUID? IssueDate?",
    "Adjustment": "ID? IsCharge ReasonCode? Reason* Factor? AdjustmentAmount TaxCategory*",
    "Tax": "TaxableAmount? TaxAmount Percent? TaxCategory?",
    "TaxCategory": "ID? Name? Percent? ReasonCode? Reason* TaxScheme",
    "TaxScheme": "ID? Name? CurrencyCode?",
    "Item": "Description* PackQuantity? Name? IsHazardous? Keyword* BrandName* ModelName* BuyersNumber? "
            "SellersNumber? TradeNumber? CountryCode? CommodityCode* TaxCategory* Property* BatchID*",
    "BuyersNumber": "ID BatchID?",
    "SellersNumber": "ID BatchID?",
    "TradeNumber": "ID BatchID?",
    "Property": "ID? Name Value? Period?",
    "Price": "PriceAmount BaseQuantity? Reason* Period* Adjustment*",
}
INVOICE = "ID UUID? IssueDate DueDate? Note* CurrencyCode Period* Adjustment* Tax* Line*"
GOODS = ("Copy paper A4, 80 g/m²", "Toner cartridge, black", "Nuts &amp; bolts, assorted", "Desk lamp",
         "Bürostuhl mit Armlehnen", "Network cable, 5 m", "Whiteboard marker", "Consulting, by the hour")


def sequence(members: str) -> str:
    """A complex type from names, each with an optional ? or *."""
    counts = {"?": ' minOccurs="0"', "*": ' minOccurs="0" maxOccurs="unbounded"'}
    particles = ""
    for member in members.split():
        name = member.rstrip("?*")
        particles += f'<xs:element ref="{"agg" if name in AGGREGATES else "val"}:{name}"{counts.get(member[-1], "")}/>'
    return f"<xs:complexType><xs:sequence>{particles}</xs:sequence></xs:complexType>"


def value_declarations() -> Iterator[str]:
    for kind, (base, attributes, elements) in VALUES.items():
        uses = "".join(f'<xs:attribute name="{name.rstrip("?")}" type="xs:normalizedString" '
                       f'use="{"optional" if name.endswith("?") else "required"}"/>' for name in attributes.split())
        yield (f'<xs:complexType name="{kind}"><xs:simpleContent><xs:extension base="{base}">{uses}'
               "</xs:extension></xs:simpleContent></xs:complexType>")
        yield from (f'<xs:element name="{name}" type="val:{kind}"/>' for name in elements.split())


def write_schema(folder: Path) -> Path:
    def write(name: str, target: str, imports: tuple[str, ...], declarations: list[str]) -> Path:
        lines = [f'<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" {NAMESPACES} targetNamespace="{target}">',
                 *(f'<xs:import namespace="urn:bench:invoice:{part}:2" schemaLocation="{part}.xsd"/>'
                   for part in imports),
                 *declarations, "</xs:schema>\n"]
        (folder / name).write_text("\n".join(lines))
        return folder / name

    write("values.xsd", "urn:bench:invoice:values:2", (), list(value_declarations()))
    write("aggregates.xsd", "urn:bench:invoice:aggregates:2", ("values",),
          [f'<xs:element name="{name}">{sequence(members)}</xs:element>' for name, members in AGGREGATES.items()])
    return write("workload.xsd", "urn:bench:invoice:2", ("values", "aggregates"),
                 [f'<xs:element name="Invoice">{sequence(INVOICE)}</xs:element>'])


def value(name: str, text: object, **attributes: str) -> list[str]:
    written = "".join(f' {key}="{word}"' for key, word in attributes.items())
    return [f"<val:{name}{written}>{text}</val:{name}>"]


def aggregate(name: str, *members: list[str]) -> list[str]:
    return [f"<agg:{name}>", *(f"    {line}" for member in members for line in member), f"</agg:{name}>"]


def amount(name: str, cents: float) -> list[str]:
    return value(name, f"{cents / 100:.2f}", currency="EUR")


def invoice_line(number: int, dice: random.Random) -> list[str]:
    def sometimes(chance: float, lines: list[str]) -> list[str]:
        return lines if dice.random() < chance else []

    quantity, price, rate = dice.randint(1, 200), dice.randint(50, 99_999), dice.choice((7, 19))
    goods, month = dice.choice(GOODS), dice.randint(1, 12)
    item = aggregate(
        "Item",
        sometimes(0.6, value("Description", f"{goods}, as offered in our catalogue of the spring", language="en")),
        value("Name", goods),
        aggregate("SellersNumber", value("ID", f"ART-{dice.randint(1, 99_999):05}")),
        sometimes(0.5, aggregate("TradeNumber", value("ID", dice.randrange(10**12, 10**13), scheme="GTIN"))),
        sometimes(0.4, value("CommodityCode", dice.randrange(10**7, 10**8), list="UNSPSC", version="24")),
        aggregate("TaxCategory", value("ID", "S"), value("Percent", rate), aggregate("TaxScheme", value("ID", "VAT"))),
        sometimes(0.3, aggregate("Property", value("Name", "Colour"), value("Value", "grey"))))
    return sometimes(0.05, [f"<!-- Delivery note {number} -->"]) + aggregate(
        "Line",
        value("ID", number),
        sometimes(0.2, value("Note", "Delivered in part; the rest follows")),
        value("BilledQuantity", quantity, unit="C62"),
        amount("NetAmount", quantity * price),
        sometimes(0.3, aggregate("Period", value("StartDate", f"2024-{month:02}-01"),
                                 value("EndDate", f"2024-{month:02}-28"))),
        sometimes(0.7, aggregate("OrderReference", value("OrderLineID", dice.randint(1, 500)))),
        sometimes(0.3, aggregate("Adjustment", value("IsCharge", "false"), value("Reason", "Volume discount"),
                                 amount("AdjustmentAmount", price / 10))),
        sometimes(0.5, aggregate("Tax", amount("TaxAmount", quantity * price * rate / 100))),
        item,
        aggregate("Price", amount("PriceAmount", price), sometimes(0.5, value("BaseQuantity", 1, unit="C62"))))


def indented(lines: list[str]) -> bytes:
    return "".join(f"    {line}\n" for line in lines).encode()


class Invoices:
    """A workload like those of workloads.py, whose rows are the lines of the invoice."""

    def write(self, folder: Path, megabytes: float, tail: str = "") -> tuple[Path, Path]:
        """Writes the schema and a document that ends with `tail`, in place of the last ones."""
        document = folder / "workload.xml"
        dice = random.Random(1)
        with document.open("wb") as file:
            file.write(f'<?xml version="1.0" encoding="UTF-8"?>\n<Invoice {NAMESPACES}>\n'.encode())
            file.write(indented(value("ID", "2024-0042") + value("IssueDate", "2024-12-31")
                                + value("CurrencyCode", "EUR")))
            number = 1
            while file.tell() < megabytes * 1e6:
                file.write(indented(invoice_line(number, dice)))
                number += 1
            file.write(f"{tail}</Invoice>\n".encode())
        return write_schema(folder), document
