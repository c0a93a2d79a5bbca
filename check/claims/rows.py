"""From the bytes of a table to its rows."""

import csv
import io
from collections.abc import Collection

from check.kernel.rules import Rejected, require


def rows_in(data: bytes, columns: Collection[str]) -> list[dict[str, str]]:
    """The table must have just those columns, in any order. Empty lines are no rows."""
    try:
        lines = csv.reader(io.StringIO(data.decode("utf-8-sig"), newline=""), strict=True)
        header, *rows = [cells for cells in lines if cells] or [[]]
    except (UnicodeDecodeError, csv.Error) as error:
        raise Rejected("table-shape", f"the table is not CSV in UTF-8: {error}") from None
    place = f"the table's columns are not just {', '.join(columns)}"
    require(sorted(header) == sorted(columns), "table-shape", place)
    for number, cells in enumerate(rows, 1):
        place = f"row {number} has {len(cells)} cells, not {len(header)}"
        require(len(cells) == len(header), "table-shape", place)
    return [dict(zip(header, cells, strict=False)) for cells in rows]
