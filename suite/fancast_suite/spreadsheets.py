"""Tables as files that people open in a spreadsheet. Text in them is never taken for a formula."""

import re
from collections.abc import Mapping
from numbers import Real
from pathlib import Path

import pandas as pd

from fancast.base.csv_text import as_csv as as_csv
from fancast.base.csv_text import flat

_LONGEST_SHEET_NAME = 31


def write_workbook(sheets: Mapping[str, pd.DataFrame], path: Path) -> None:
    from openpyxl import Workbook
    from openpyxl.styles import Font

    workbook = Workbook()
    workbook.remove(workbook.active)
    for name, table in sheets.items():
        sheet, table = workbook.create_sheet(_sheet_name(name, workbook.sheetnames)), flat(table)
        for row in [table.columns, *table.itertuples(index=False)]:
            sheet.append([_cell(value) for value in row])
        for column in sheet.iter_cols():
            column[0].font = Font(bold=True)
            for cell in column:
                if isinstance(cell.value, str):
                    cell.data_type = "s"
                elif isinstance(cell.value, float):
                    cell.number_format = "0.000"
            longest = max(len(c.value) if isinstance(c.value, str) else 7 for c in column)
            sheet.column_dimensions[column[0].column_letter].width = min(longest + 3, 80)
        sheet.freeze_panes = "A2"
    workbook.save(path)


def _cell(value: object) -> object:
    if pd.isna(value):
        return None
    if isinstance(value, Real) and abs(value) != float("inf"):
        return value
    return re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f]", "\ufffd", str(value))


def _sheet_name(name: str, taken: list[str]) -> str:
    base = re.sub(r"[\\/*?:\[\]'\x00-\x1f]", "_", name)[:_LONGEST_SHEET_NAME] or "_"
    name, copy = base, 1
    while name.casefold() in map(str.casefold, taken):
        copy += 1
        name = f"{base[: _LONGEST_SHEET_NAME - 1 - len(str(copy))]} {copy}"
    return name
