<row><seat>1</seat><seat>2</seat><seat>3</seat></row>
