"""A package as a Word document, with Word's own equations. Lengths are in twentieths of a point."""

from collections.abc import Iterator, Sequence
from html import escape
from importlib.resources import files

from ..typeset import name
from . import blocks as b
from . import compose, docx, omml
from .package import Package

_PAGES = {"A4": (11906, 16838), "Letter": (12240, 15840)}
_MARGIN = 1134
_EMU = 635
"""A drawing's units of length in one of ours."""
_PADDING = 140
"""Beside the text of a cell, on both sides together."""
_TITLE_COLUMNS = (2.4, 1, 1.6, 1.6, 1.35)


def _run(text: str, style: str = "") -> str:
    """All text goes in through here, so none of it is markup or a field."""
    opening = '<w:t xml:space="preserve">'
    text = escape(text, quote=False)
    text = text.replace("\t", f"</w:t><w:tab/>{opening}").replace("\n", f"</w:t><w:br/>{opening}")
    styled = f'<w:rPr><w:rStyle w:val="{style}"/></w:rPr>' if style else ""
    return f"<w:r>{styled}{opening}{text}</w:t></w:r>"


def _rich(text: b.Rich) -> str:
    def span(part: b.Span) -> str:
        if isinstance(part, b.Symbol):  # Word centres an equation that is alone in its paragraph
            return f"<m:oMath>{name(part.name, omml.OMML)}</m:oMath>" + _run("\u200a") * (len(text) == 1)
        if isinstance(part, b.Formula):
            return _run("\u200b").join(omml.in_parts(part.parts(omml.OMML)))
        return _run(part.text, part.tone.title() or "Strong") if isinstance(part, b.Strong) else _run(part)

    return "".join(map(span, text))


def _paragraph(style: str, runs: str = "", settings: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{settings}</w:pPr>{runs}</w:p>'


def _cell(content: str, span: int = 1) -> str:
    spanning = f'<w:tcPr><w:gridSpan w:val="{span}"/></w:tcPr>' if span > 1 else ""
    return f"<w:tc>{spanning}{content}</w:tc>"


def _grid(style: str, width: int, shares: Sequence[float], rows: Sequence[str], headed: bool = False) -> str:
    """The paragraph after it keeps it from merging with the next."""
    settings = f'<w:tblStyle w:val="{style}"/><w:tblW w:w="{width}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
    columns = "".join(f'<w:gridCol w:w="{int(width * share / sum(shares))}"/>' for share in shares)
    lines = "".join(
        f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * (headed and not i)}</w:trPr>{row}</w:tr>"
        for i, row in enumerate(rows)
    )
    return f"<w:tbl><w:tblPr>{settings}</w:tblPr><w:tblGrid>{columns}</w:tblGrid>{lines}</w:tbl>{_paragraph('Gap')}"


def _shares(table: b.Table, width: int, letter: float) -> list[float]:
    """Each column has room for its longest word, so that no number is broken. Those that would wrap share the rest."""
    least, more = [], []
    for head, *cells in (map(b.as_text, column) for column in zip(table.head, *table.rows, strict=True)):
        words = " ".join([head, *cells]).split()
        word = min(max((len(word) + word.count("m") for word in words), default=1), 32)  # an m is two letters wide
        least.append(_PADDING + letter * word)
        more.append(letter * max(min(max(map(len, cells), default=0), 48) - word, 0))
    given = min(max(width - sum(least), 0) / max(sum(more), 1), 1)
    return [own + given * extra for own, extra in zip(least, more, strict=True)]


def _table(table: b.Table, width: int) -> str:
    style, points = ("DenseCell", 7) if len(table.align) > 9 else ("Cell", 8.5)

    def row(cells: Sequence[b.Rich], settings: str = "") -> str:
        return "".join(
            _cell(_paragraph(style, _rich(cell), settings + '<w:jc w:val="right"/>' * (align == "r")))
            for align, cell in zip(table.align, cells, strict=True)
        )

    head = [[b.Strong(part) if isinstance(part, str) else part for part in cell] for cell in table.head]
    rows = [row(head, "<w:keepNext/>"), *map(row, table.rows)]
    return _grid("Listed", width, _shares(table, width, letter=12 * points), rows, headed=True)


def _title_block(block: b.TitleBlock, width: int) -> str:
    def cell(label: str, runs: str = "") -> str:
        content = _paragraph("FieldLabel", _run(label)) + _paragraph("Field", runs or _run(block.brief(label)))
        return _cell(content, span=3 if label == "Project" else 1)

    page, pages = (f'<w:fldSimple w:instr="{field}">{_run("1")}</w:fldSimple>' for field in ("PAGE", "NUMPAGES"))
    upper = "".join(map(cell, ("Project", "Number", "Date")))
    lower = "".join(map(cell, ("Beam", "Revision", "Prepared by", "Checked by")))
    lower += cell("Sheet", _run("Page ") + page + _run(" of ") + pages)
    return _grid("TitleBlock", width, _TITLE_COLUMNS, [upper, lower])


def _line(line: b.Line) -> str:
    runs = _run(f"{line.number}\t", "Strong") + _rich(line.text) + _run(f" [{line.ref}]", "Source") * bool(line.ref)
    equations = "".join(omml.OPEN + maths(omml.OMML) + omml.CLOSE for maths in line.maths)
    return _paragraph("Step", runs) + equations + _paragraph("StepEnd")


def _picture(picture: b.Picture, width: int, file: docx.File) -> str:
    drawing = picture.draw()
    number, (wide, high) = file.image(drawing.image("png")), drawing.get_size_inches()
    width = min(width, round(wide * 1440))
    extent, named = f'cx="{width * _EMU}" cy="{int(width * _EMU * high / wide)}"', f'id="{number}" name="Figure"'
    return _paragraph(
        "Figure",
        f'<w:r><w:drawing><wp:inline><wp:extent {extent}/><wp:docPr {named} descr="{escape(picture.about)}"/>'
        '<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture"><pic:pic>'
        f"<pic:nvPicPr><pic:cNvPr {named}/><pic:cNvPicPr/></pic:nvPicPr>"
        f'<pic:blipFill><a:blip r:embed="rId{number}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>'
        f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {extent}/></a:xfrm><a:prstGeom prst="rect"/></pic:spPr>'
        "</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>",
    )


def _section(block: b.TitleBlock, paper: str, width: int, file: docx.File) -> str:
    header, (wide, high) = file.part("header", _title_block(block, width)), _PAGES[paper]
    return (
        f'<w:sectPr><w:headerReference w:type="default" r:id="rId{header}"/><w:pgSz w:w="{wide}" w:h="{high}"/>'
        f'<w:pgMar w:top="1800" w:right="{_MARGIN}" w:bottom="907" w:left="{_MARGIN}" w:header="680" w:footer="454" '
        'w:gutter="0"/></w:sectPr>'
    )


def _body(blocks: list[b.Block], paper: str, file: docx.File) -> Iterator[str]:
    """Each title block heads a section, whose settings come at its end."""
    width, section = _PAGES[paper][0] - 2 * _MARGIN, ""
    for index, block in enumerate(blocks):
        match block:
            case b.Heading(level, text, new_page):
                mark = f'<w:bookmarkStart w:id="{index}" w:name="s{index}"/><w:bookmarkEnd w:id="{index}"/>'
                style = f"Heading{level}" if level else "Title"
                yield _paragraph(style, mark + _run(text), "<w:pageBreakBefore/>" * new_page)
            case b.Paragraph(text, small):
                yield _paragraph("Aside" if small else "Normal", _rich(text))
            case b.Bullets(title, items) if items:
                yield _paragraph("Label", _run(title)) if title else ""
                yield from (_paragraph("ListBullet", _rich(item)) for item in items)
            case b.Table():
                yield _table(block, width)
            case b.Banner(tone, headline, lines):
                for said in ([b.Strong(headline, tone)], *lines):
                    yield _paragraph(f"{tone.title()}Banner", _rich(said))
                yield _paragraph("Gap")
            case b.Line():
                yield _line(block)
            case b.Picture():
                yield _picture(block, width, file)
            case b.Attachment(_, text):
                yield from (_paragraph("Listing", _run(line)) for line in text.strip("\n").split("\n"))
            case b.TitleBlock():
                yield _paragraph("Gap", settings=section) if section else ""
                section = _section(block, paper, width, file)
            case b.Contents():
                yield _paragraph("Label", _run("Contents"))
                links = (
                    f'<w:hyperlink w:anchor="s{i}">{_run(heading.text, "Strong" if heading.level == 1 else "")}'
                    "</w:hyperlink>"
                    for i, heading in block.headings(blocks)
                )
                yield _paragraph("Normal", _run(" · ").join(links))
    yield section


def render(package: Package) -> bytes:
    file = docx.File()
    for kind in ("styles", "numbering", "settings"):
        file.part(kind, files(__package__).joinpath(f"templates/word/{kind}.xml").read_text(encoding="utf-8"))
    return file.zipped("".join(_body(list(compose.flattened(package.blocks())), package.paper, file)))
