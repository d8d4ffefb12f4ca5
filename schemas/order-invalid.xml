<?xml version="1.0" encoding="UTF-8"?>
<order xmlns="urn:example:order" currency="CHF">
  <placed>17.05.2024</placed>
  <pickup>Main station</pickup>
  <line number="1">
    <article>CH-20411</article>
    <quantitiy>4</quantitiy>
    <price>12,50</price>
  </line>
  <discount line="2">24.00</discount>
  <total>26.00</total>
</order>
