"""Steinhart-Hart on 24-bit counts in NumPy: float32, in place, in blocks that stay in cache. Used as peer.c is."""
import statistics
import sys
import time

import numpy as np

BLOCK = 1 << 15
counts = np.fromfile(sys.argv[1], np.int32)
fixed, rail, least, most, a, b, c = map(np.float32, sys.argv[3:])
out = np.empty(len(counts), np.float32)
log, faults, above = np.empty(BLOCK, np.float32), np.empty(BLOCK, bool), np.empty(BLOCK, bool)


def convert():
    for start in range(0, len(counts), BLOCK):
        x = out[start : start + BLOCK]
        x[:] = counts[start : start + BLOCK]
        np.logical_or(np.less(x, least, out=faults), np.greater(x, most, out=above), out=faults)
        np.divide(x, np.subtract(rail, x, out=log), out=log)
        np.log(np.multiply(log, fixed, out=log), out=log)
        np.multiply(log, log, out=x)
        x *= c
        x += b
        x *= log
        x += a
        np.divide(np.float32(1), x, out=x)
        x -= np.float32(273.15)
        x[faults] = np.nan


def timed_ns():
    started = time.perf_counter_ns()
    convert()
    return (time.perf_counter_ns() - started) / len(counts)


print(statistics.median(timed_ns() for _ in range(101)))
out.tofile(sys.argv[2])
