<order><line>1</line><line>two</line><line>two</line></order>
