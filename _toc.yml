format: jb-book
root: book/index
parts:
  - caption: Start here
    chapters:
      - {file: book/basics/primer, title: How a deep beam works}
      - {file: book/manual/first-package, title: From sizes and loads to a PDF}
      - file: book/manual/editor
      - {file: book/models/strengthening, title: What strengthening does}
  - caption: Worked examples
    chapters:
      - {file: book/examples/con, title: "CON: a plain beam"}
      - {file: book/examples/csw-gsp, title: "CSW-GSP: CFRP on the soffit"}
      - {file: book/examples/control, title: "Control: a slender beam"}
      - {file: book/examples/s1, title: "S1: Control, with CFRP"}
      - {file: book/examples/frcm, title: FRCM on the web}
      - file: book/basics/derivations
  - caption: Design examples
    chapters:
      - file: book/design/steel
      - file: book/design/girder
      - file: book/design/column
      - file: book/design/wall
      - file: book/design/overhang
      - file: book/design/two-span
      - file: book/design/fhwa
      - file: book/design/eurocode
      - file: book/design/opening
      - file: book/design/repair
      - file: book/design/wrapped
  - caption: Design codes
    chapters:
      - file: book/design/code
      - file: book/codes/aci318
      - file: book/codes/aashto
      - file: book/codes/ec2
      - file: book/codes/aci440
      - file: book/codes/compared
  - caption: Predictions
    chapters:
      - file: book/models/choosing
      - {file: book/models/clear-span, title: What a plain beam will carry}
      - {file: book/models/mustafa, title: Mustafa et al.}
      - {file: book/models/panjehpour, title: Panjehpour et al.}
      - {file: book/models/asghari, title: Asghari et al.}
      - file: book/models/errata
      - {file: book/validation/papers, title: Tests in the papers}
      - {file: book/validation/database, title: A database of plain beams}
  - caption: Manual
    chapters:
      - file: book/manual/beam-file
      - file: book/manual/truss
      - file: book/manual/tables
      - file: book/manual/commands
      - file: book/manual/python
      - file: book/manual/limits
      - file: book/manual/notation
      - file: book/manual/checking
      - file: book/manual/upgrading
      - file: book/manual/speed
      - file: book/manual/engine
      - file: book/manual/adding-a-method
      - file: book/references
