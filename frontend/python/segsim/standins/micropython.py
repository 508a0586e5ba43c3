"""MicroPython's `micropython`, whose hints to the compiler mean nothing here."""

from typing import Any, TypeVar

from . import absent

T = TypeVar("T")


def const(value: T) -> T:
    return value


native = const
viper = const


def alloc_emergency_exception_buf(size: int) -> None:
    """CPython can always raise."""


def __getattr__(name: str) -> Any:
    return absent.thing("micropython", name)
