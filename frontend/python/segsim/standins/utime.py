"""MicroPython's `utime`."""

import time as standard
from typing import NamedTuple

from .. import mcu

TICKS_PERIOD = 1 << 30  # as on 32-bit ports

# What MicroPython's `time` has beyond the standard one.
ADDITIONS = ("sleep_ms", "sleep_us", "ticks_ms", "ticks_us", "ticks_cpu", "ticks_add", "ticks_diff")


class Date(NamedTuple):
    tm_year: int
    tm_mon: int
    tm_mday: int
    tm_hour: int
    tm_min: int
    tm_sec: int
    tm_wday: int
    tm_yday: int


def sleep_us(us: float) -> None:
    board = mcu.current()
    board.wait_ns(round(us * 1000) if us > 0 else board.call_ns)


def sleep_ms(ms: float) -> None:
    sleep_us(ms * 1000)


def sleep(seconds: float) -> None:
    sleep_us(seconds * 1e6)


def ticks_us() -> int:
    return mcu.current().clock_ns() // 1000 % TICKS_PERIOD


def ticks_ms() -> int:
    return mcu.current().clock_ns() // 1_000_000 % TICKS_PERIOD


ticks_cpu = ticks_us


def ticks_add(ticks: int, delta: int) -> int:
    return (ticks + delta) % TICKS_PERIOD


def ticks_diff(later: int, earlier: int) -> int:
    return (later - earlier + TICKS_PERIOD // 2) % TICKS_PERIOD - TICKS_PERIOD // 2


def time_ns() -> int:
    board = mcu.current()
    return board.epoch_ns + board.clock_ns()


def time() -> int:
    return time_ns() // 1_000_000_000


def localtime(seconds: int | None = None) -> Date:
    return Date(*standard.localtime(seconds)[:8])


def gmtime(seconds: int | None = None) -> Date:
    return Date(*standard.gmtime(seconds)[:8])


def mktime(date: Date) -> int:
    return int(standard.mktime((*date, -1)))
