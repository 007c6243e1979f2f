<?xml version="1.0" encoding="UTF-8"?>
<bibtex:file xmlns:bibtex="http://bibtexml.sf.net/">
  <bibtex:entry id="ash">
    <bibtex:article>
      <bibtex:author>
        <bibtex:person><bibtex:first>Ida</bibtex:first><bibtex:last>Åsby</bibtex:last></bibtex:person>
        <bibtex:person>van Birch, Odo</bibtex:person>
      </bibtex:author>
      <bibtex:title>Amber tides: 50\% of CO$_2$ \&amp; more</bibtex:title>
      <bibtex:journal>Annals of Fog</bibtex:journal>
      <bibtex:volume>12</bibtex:volume>
      <bibtex:number>3</bibtex:number>
      <bibtex:pages>101--115</bibtex:pages>
      <bibtex:year>2011</bibtex:year>
      <bibtex:month>May</bibtex:month>
      <bibtex:doi>10.1000/a_b</bibtex:doi>
    </bibtex:article>
  </bibtex:entry>
  <bibtex:entry id="cole">
    <bibtex:incollection>
      <bibtex:author>Cole, Una</bibtex:author>
      <bibtex:author>{Harbour Board}</bibtex:author>
      <bibtex:editor>Dörr, Jr., Emil</bibtex:editor>
      <bibtex:title>Cold rivers</bibtex:title>
      <bibtex:booktitle>Northern waters</bibtex:booktitle>
      <bibtex:publisher>{Stone and Reed Press}</bibtex:publisher>
      <bibtex:address>Tromsø</bibtex:address>
      <bibtex:year>2009</bibtex:year>
    </bibtex:incollection>
  </bibtex:entry>
  <bibtex:entry id="fenn">
    <bibtex:online>
      <bibtex:author>Fenn, Gil</bibtex:author>
      <bibtex:title>Fog maps</bibtex:title>
      <bibtex:url>https://fog.example/~gil/?a=1&amp;b=2</bibtex:url>
      <bibtex:year>2020</bibtex:year>
    </bibtex:online>
  </bibtex:entry>
</bibtex:file>
