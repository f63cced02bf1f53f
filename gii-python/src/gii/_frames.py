"""Data frames as the protocol's lists of columns."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd

from ._errors import InputError

Columns = list[dict[str, Any]]


def to_columns(data: Any) -> Columns | None:
    """Copies a data frame, or a dict of arrays. A named index counts as columns."""
    if data is None:
        return None
    try:
        frame = data.to_pandas() if hasattr(data, "to_pandas") else pd.DataFrame(data)
    except (TypeError, ValueError) as fault:
        raise InputError(f"the data must be a data frame or a dict of columns: {fault}") from None
    index = [name for name in frame.index.names if name is not None and name not in frame.columns]
    frame = frame.reset_index(index) if index else frame
    return [{"name": str(name), **_cells(column)} for name, column in frame.items()]


def to_frame(columns: Columns, categories: bool = True) -> pd.DataFrame:
    """Makes a data frame, whose text is categorical or else plain."""
    frame = {}
    for column in columns:
        cells = column["values"].copy()
        if "labels" in column:
            cells = pd.Categorical.from_codes(np.nan_to_num(cells, nan=-1).astype(int), column["labels"])
            cells = cells if categories else cells.astype(object)
        frame[column["name"]] = cells
    return pd.DataFrame(frame)


def _cells(column: pd.Series) -> dict[str, Any]:
    if isinstance(column.dtype, pd.CategoricalDtype):
        labels = column.cat.categories
        return {**_coded(column.cat.codes.to_numpy(), labels), "factor": True, "ordered": bool(column.cat.ordered)}
    kind = pd.api.types.infer_dtype(column, skipna=True)
    if kind in ("integer", "floating", "mixed-integer-float", "decimal", "boolean", "empty"):
        numbers = np.array(column.to_numpy(dtype=float, na_value=np.nan) if column.dtype != object
                           else column.where(column.notna(), np.nan), dtype=float)
        # A longer whole number, such as an id, would lose digits as a double.
        if kind != "integer" or not np.any(np.abs(numbers) >= 2**53):
            return {"values": numbers}
    if kind in ("datetime64", "datetime", "date", "period"):
        times = column.dt.start_time if kind == "period" else pd.to_datetime(column)
        whole_days = (times.dropna() == times.dropna().dt.normalize()).all()
        column = times.dt.strftime("%Y-%m-%d" if whole_days else "%Y-%m-%d %H:%M:%S")
    return _coded(*pd.factorize(column.astype(object).map(str).where(column.notna())))


def _coded(codes: Any, labels: Any) -> dict[str, Any]:
    # A category 2.0 is written 2, as the engine writes the levels of numbers.
    texts = [str(int(label) if isinstance(label, float) and label.is_integer() else label) for label in labels]
    return {"values": np.where(codes < 0, np.nan, codes).astype(float), "labels": texts}
