"""Writes the files of this folder with the libraries that users have. Run it here."""

import datetime as dt
import decimal
import uuid

import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import scipy.io
import scipy.sparse
import xlsxwriter
import xlwt

MATRIX = np.array([[0, 2, 0], [3, 0, 4]])
EVENING = dt.datetime(2024, 1, 15, 18, 30)


def parquet() -> None:
    rows = pa.table(
        {
            "i": range(300),
            "x": [None if i % 7 == 0 else i / 4 for i in range(300)],
            "s": [f"s{i % 5}" for i in range(300)],
        }
    )
    small = {"row_group_size": 120, "data_page_size": 256, "write_batch_size": 32}
    small |= {"store_schema": False, "write_statistics": False}
    for codec in ("none", "snappy", "gzip", "zstd", "lz4", "brotli"):
        pq.write_table(rows, f"rows-{codec}.parquet", compression=codec, **small)
    encodings = {"i": "DELTA_BINARY_PACKED", "x": "BYTE_STREAM_SPLIT", "s": "DELTA_BYTE_ARRAY"}
    pq.write_table(
        rows,
        "rows-v2.parquet",
        data_page_version="2.0",
        use_dictionary=False,
        column_encoding=encodings,
        write_page_checksum=True,
        **small,
    )
    types = {
        "u32": pa.array([4_000_000_000, None], pa.uint32()),
        "u64": pa.array([2**64 - 1, None], pa.uint64()),
        "i8": pa.array([-5, None], pa.int8()),
        "half": pa.array(np.array([-1.5, np.nan], np.float16)),
        "decimal": pa.array([decimal.Decimal("-12.345"), None], pa.decimal128(20, 3)),
        "day": [EVENING.date(), None],
        "clock": [EVENING.time(), None],
        "local": pa.array(
            [dt.datetime(1969, 12, 31, 23, 59, 59, 500000), None], pa.timestamp("ms")
        ),
        "instant": pa.array([EVENING, None], pa.timestamp("ns", "UTC")),
        "flag": [True, None],
        "code": ["007", "NA"],
        "uuid": pa.array([uuid.UUID(int=1).bytes, None], pa.uuid()),
        "list": [[1, 2], []],
        "car": [{"battery": {"kwh": 60}}, {"battery": None}],
        "nothing": [None, None],
    }
    pq.write_table(pa.table(types), "types.parquet", store_schema=False)
    pq.write_table(
        pa.table({"t": [EVENING]}), "int96.parquet", use_deprecated_int96_timestamps=True
    )
    times = pd.date_range("2024-07-01", periods=2, freq="h", tz="Europe/Paris")
    pd.DataFrame({"kw": [1.5, 2.5]}, index=times).to_parquet("pandas.parquet")


def frames() -> None:
    kw = pd.DataFrame({"kw": [1.5, 2.5, 3.5]})
    small = {"write_statistics": False}
    kw.set_axis(pd.RangeIndex(10, 4, -2, name="hour")).to_parquet("range.parquet", **small)
    levels = pd.MultiIndex.from_arrays([[0.1, 0.2, 0.3], [7, 9, 8]], names=[None, "id"])
    kw.set_axis(levels).to_parquet("levels.parquet", **small)
    periods = {f: pd.period_range("1969-12-31 23:45", periods=2, freq=f) for f in ("15min", *"DQW")}
    pd.DataFrame(periods).to_parquet("periods.parquet", **small)
    spans = pd.to_timedelta(["1h", "36h 30min", "-15min"]).as_unit("ns")
    kw.assign(span=spans).to_parquet("fastparquet.parquet", engine="fastparquet")
    kw.attrs = {"mean": np.nan}
    kw.to_parquet("attrs.parquet", **small)


def old_workbook() -> None:
    # The first format of its own, for the kWh, gets the number of an East Asian date.
    xlwt.Style.FIRST_USER_DEFINED_NUM_FORMAT_IDX = 49
    book = xlwt.Workbook()
    book.dates_1904 = True
    sheet = book.add_sheet("Data")
    for column, name in enumerate(["kwh", "when", "site", "twice"]):
        sheet.write(0, column, name)
    sheet.write(1, 0, 12.5, xlwt.easyxf(num_format_str="0.000"))
    sheet.write(1, 1, EVENING, xlwt.easyxf(num_format_str="M/D/YY h:mm"))
    sheet.write(1, 2, "Łódź")
    sheet.write(1, 3, xlwt.Formula("2*A2"))
    book.save("xlwt.xls")


def workbooks() -> None:
    with xlsxwriter.Workbook("formulas.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["plain", "left", "given", "array"])
        for row in (1, 2):
            sheet.write_row(row, 0, [0, "=3+4"])
            sheet.write_formula(row, 2, "=3+4", None, 7)
        sheet.write_array_formula("D2:D3", "{=A2:A3+1}", None, 1)
    with xlsxwriter.Workbook("merged.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.merge_range("A1:D1", "Depot survey")
        sheet.merge_range("A3:A4", "site")
        sheet.merge_range("B3:C3", "kW")
        sheet.merge_range("D3:D4", "when")
        sheet.write_row("B4", ["min", "max"])
        sheet.merge_range("A5:A6", "north")
        sheet.write_row("B5", [1, 2])
        sheet.merge_range("B6:C6", "")
        sheet.write("B6", 3)
        for row in (4, 5):
            sheet.write_datetime(row, 3, EVENING, book.add_format({"num_format": "d/m/yy h:mm"}))
    book = openpyxl.Workbook(iso_dates=True)
    book.active.append(["when", "day", "clock", "kwh"])
    book.active.append([EVENING, EVENING.date(), EVENING.time(), 2.5])
    book.active["D2"].number_format = "0.0 kWh"
    book.save("iso-dates.xlsx")
    book = openpyxl.Workbook()
    book.active.append(["x"])
    book.active.append(["=1+1"])
    book.create_sheet("Old").append([5])
    book.save("formula-sheet.xlsx")


def arrays() -> None:
    np.savez_compressed("xy.npz", X=MATRIX, y=np.array([0.5, 1.5], np.float16))
    for form in ("csr", "csc", "coo"):
        scipy.sparse.save_npz(f"{form}.npz", scipy.sparse.coo_array(MATRIX).asformat(form))
    fields = np.dtype([("id", "U3"), ("t", "M8[m]"), ("on", "?"), ("kw", ">f8")], align=True)
    np.save("records.npy", np.array([("007", EVENING, True, 2.5), ("é", "NaT", False, 1)], fields))
    np.savez_compressed("cases.npz", Q=MATRIX[0], q=MATRIX[1])
    fields = np.dtype([("driver's", "u8"), ("a\\b\xa0c", "i1")])
    np.save("names.npy", np.array([(2**63 + 1, 1)], fields))
    scipy.io.mmwrite("unsigned.mtx", scipy.sparse.coo_array(MATRIX.astype(np.uint32)))


def statements() -> None:
    """What Arrow states beyond the types of Parquet, and names that are not UTF-8."""
    names = [b"Zo\xe9", b"Zo\xeb"]
    stated = pa.schema(
        [
            ("t", pa.timestamp("us", "America/New_York")),
            ("span", pa.duration("ms")),
            pa.field("load", pa.float64(), metadata={"unit": "MW"}),
            ("name", pa.binary()),
        ]
    )
    pq.write_table(
        pa.table([[EVENING] * 2, [5_400_000, 129_600_000], [1, 2], names], schema=stated),
        "arrow.parquet",
    )
    pq.write_table(
        pa.table({"t": [EVENING]}),
        "hive.parquet",
        use_deprecated_int96_timestamps=True,
        store_schema=False,
    )
    np.save(
        "bytes.npy",
        np.array(list(zip(names, [90, 2160], strict=True)), [("name", "S4"), ("span", "m8[m]")]),
    )


parquet()
statements()
frames()
old_workbook()
workbooks()
arrays()
