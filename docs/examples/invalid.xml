<row><seat>1</seat></row>
