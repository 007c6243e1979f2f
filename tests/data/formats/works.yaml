---
references:
- id: ash
  type: article-journal
  author:
  - {family: Åsby, given: Ida}
  - {family: Birch, given: Odo, dropping-particle: van}
  title: "Amber tides: 50% of CO~2~ & more"
  container-title: Annals of Fog
  volume: 12
  issue: 3
  page: 101-115
  issued: 2011-05
  doi: 10.1000/a_b
- id: cole
  type: chapter
  author:
  - {family: Cole, given: Una}
  - literal: Harbour Board
  editor:
  - {family: Dörr, given: Emil, suffix: Jr.}
  title: Cold rivers
  container-title: Northern waters
  publisher: Stone and Reed Press
  publisher-place: Tromsø
  issued:
  - year: 2009
- id: fenn
  type: webpage
  author:
  - {family: Fenn, given: Gil}
  title: Fog maps
  url: https://fog.example/~gil/?a=1&b=2
  issued: 2020
...
