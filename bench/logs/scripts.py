"""What a short script does in our place. Usage: scripts.py JOB IN OUT. It runs on one thread."""
import os
import sys

os.environ["POLARS_MAX_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
job, source, target = sys.argv[1:]

if job == "fit":
    import numpy as np

    celsius, volts = np.loadtxt(source, delimiter=",", skiprows=1, usecols=(1, 2), unpack=True)
    log = np.log(1e4 * volts / (3.3 - volts))
    kelvin = celsius + 273.15
    # Weighted, so that the errors in °C are what is made least.
    weight = kelvin * kelvin
    terms = np.column_stack([weight, weight * log, weight * log * log * log])
    np.savetxt(target, np.linalg.lstsq(terms, kelvin, rcond=None)[0])
    sys.exit()

import polars as pl


def checked(celsius, coldest=-55, hottest=300):
    return pl.when(celsius.is_between(coldest, hottest)).then(celsius).cast(pl.Decimal(6, 2))


def beta(ratio):
    return checked(1 / (1 / 298.15 + ratio.log() / 3950) - 273.15)


def steinhart_hart(ohms, a, b, c):
    log = ohms.log()
    return checked(1 / (a + log * (b + c * log * log)) - 273.15)


def number(column):
    return pl.col(f"c{column}").cast(pl.Float32, strict=False)


def convert(columns, temperatures, skip_rows, separator=","):
    # Text is the quickest type that gives each cell back as it was.
    schema = {f"c{i + 1}": pl.String for i in range(columns)}
    rows = pl.scan_csv(source, has_header=False, skip_rows=skip_rows, separator=separator, quote_char=None, schema=schema)
    added = [each.alias(f"t{i}") for i, each in enumerate(temperatures)]
    rows.with_columns(added).sink_csv(target, include_header=False, separator=separator, quote_style="never")


def extract(pattern):
    lines = pl.scan_csv(source, has_header=False, separator="\x1f", quote_char=None, schema={"line": pl.String})
    count = pl.col("line").str.extract(pattern, 1).cast(pl.Float32)
    lines = lines.with_columns(count.alias("count"))
    celsius = beta(pl.col("count") / (4096 - pl.col("count"))).alias("celsius")
    lines.select("line", celsius).sink_csv(target, include_header=False, separator=" ", quote_style="never")


if job == "toa5":
    convert(35, [steinhart_hart(number(i), 2.68849e-3, 2.91312e-4, 2.90792e-7) for i in range(4, 20)], 4)
elif job == "ina228":
    convert(14, [steinhart_hart(number(i), 5.941833e-4, 2.704807e-4, 5.898115e-8) for i in (3, 6, 9, 12)], 2, "\t")
elif job == "max31865":
    root = (3.9083e-3**2 - 4 * 5.775e-7 * (number(5) / 100 - 1)).sqrt()
    convert(9, [checked((3.9083e-3 - root) / (2 * 5.775e-7), -200, 850)], 1)
elif job == "supply":
    convert(2, [beta(number(1) / (number(2) - number(1)))], 1)
elif job == "arduino":
    convert(3, [beta(number(2) / (1023 - number(2)))], 0)
else:
    patterns = {"labels": r"^(?:top|middle|bottom): (\d+)", "pattern": r"Raw: (\d+)", "digit-pattern": r"Raw: ([12]\d+)"}
    extract(patterns[job])
