<r xmlns:p="urn:p" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" n=" 07 " global="1" other="x" xml:lang="en-GB">
  <a id="1"><b>1.5</b><a id="2"><b>2</b></a><b>3</b></a>
  <a id="3"/>
  <a id="4"><b>2.0</b></a>
  <list> 1  2024-01-31 1000 </list>
  <day/>
  <nil xsi:nil="true"/>
  <name>p:local</name>
  <token> two   words </token>
  <void/>
  <prose xml:base="http://example.org/a/b">one<!-- cut -->, <i xml:base="../c" xml:lang="de">two</i>, three</prose>
  <prose/>
  <p:foreign p:k="05"> <p:in>5</p:in></p:foreign>
</r>
