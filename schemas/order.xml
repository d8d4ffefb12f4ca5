<?xml version="1.0" encoding="UTF-8"?>
<order xmlns="urn:example:order" currency="CHF">
  <placed>2024-05-17</placed>
  <address>
    <city>Zürich</city>
    <street>Beispielstraße 1</street>
  </address>
  <line number="1">
    <article>CH-20411</article>
    <quantity>4</quantity>
    <price>12.50</price>
  </line>
  <line number="2">
    <article>TB-0007</article>
    <quantity>1</quantity>
    <price>240.00</price>
  </line>
  <discount line="2">24.00</discount>
  <total>266.00</total>
</order>
