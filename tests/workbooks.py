"""Synthetic workbooks, as a spreadsheet writes them or XML by XML."""

import io
import zipfile

import openpyxl

MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'


def workbook(**sheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


def zipped(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return content.getvalue()


def raw_xlsx(rows, shared_text="x"):
    """Style 1 is a duration."""
    with zipfile.ZipFile(io.BytesIO(workbook(Data=[["x"]]))) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    data = f"<sheetData>{rows}</sheetData>"
    styles = '<cellXfs><xf numFmtId="0"/><xf numFmtId="46"/></cellXfs>'
    return zipped(
        parts
        | {
            "xl/worksheets/sheet1.xml": f"<worksheet {MAIN}>{data}</worksheet>",
            "xl/sharedStrings.xml": f"<sst {MAIN}><si><t>{shared_text}</t></si></sst>",
            "xl/styles.xml": f"<styleSheet {MAIN}>{styles}</styleSheet>",
        }
    )


def raw_ods(rows, columns, value='office:value-type="float" office:value="1"'):
    cell = f'<table:table-cell table:number-columns-repeated="{columns}" {value}/>'
    row = f'<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row>'
    table = f'<table:table table:name="Data">{row}</table:table>'
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest:manifest/>",
            "content.xml": f"<office:document-content>{table}</office:document-content>",
        }
    )
