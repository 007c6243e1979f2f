- id: refsections-check
  name: Check bibliographies
  description: Report faults and likely slips in BibTeX, RIS, PubMed and CITATION.cff files.
  entry: refsections check
  language: python
  files: '\.(bib|ris|nbib|cff)$'
  # One call reads the files as one database, and its doubts show even where it passes.
  require_serial: true
  verbose: true
