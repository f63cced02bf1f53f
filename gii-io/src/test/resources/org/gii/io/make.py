"""Writes the fixtures that come from Python. See README.md."""
from datetime import datetime

import numpy as np
import openpyxl
import pandas as pd
from openpyxl.utils.datetime import CALENDAR_MAC_1904

units = ["tc", "td", "tw", "tm", "tq", "th", "ty"]
frame = pd.DataFrame({
    "b": np.array([-127, 100], np.int8),
    "i": np.array([-32767, 32740], np.int16),
    "l": np.array([-70000, 70000], np.int32),
    "f": np.array([1.5, np.nan], np.float32),
    "d": [np.nan, 0.1],
    "city": ["Zürich", "Köln"],
    "mode": pd.Categorical(["train", "air"]),
    **{unit: [datetime(1959, 11, 15, 12), datetime(2024, 2, 29)] for unit in units},
})
for version, order in [(114, "big"), (117, "big"), (118, "big"), (119, "big"), (118, "little")]:
    # This pandas writes a big-endian strL that neither it nor haven can read.
    strl = {"convert_strl": ["city"]} if order == "little" else {}
    frame.to_stata(f"pandas-{version}-{order}.dta", version=version, byteorder=order, write_index=False,
                   convert_dates={unit: unit for unit in units}, time_stamp=datetime(2024, 1, 1), **strl)

book = openpyxl.Workbook()
book.epoch = CALENDAR_MAC_1904
sheets = {
    "Cells": [["day", "flag", "typed", "failed", "share"],
              [datetime(2024, 2, 29, 9), True, " 1.5", "#N/A", 0.125],
              ["2024-03-31", False, 2, 3, None]],
    "Formula": [["x", "y", "z"], [1, 2, "=A2+B2"]],
}
book.remove(book.active)
for name, rows in sheets.items():
    sheet = book.create_sheet(name)
    for row in rows:
        sheet.append(row)
book["Cells"]["E2"].number_format = "0%"
book.save("openpyxl.xlsx")
