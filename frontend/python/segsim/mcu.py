"""The board that a script believes it runs on: its pins and its time."""

from __future__ import annotations

import re
import threading
import warnings
from dataclasses import dataclass, field
from typing import Protocol

from .chip import Chip, Drive, Mode
from .errors import Error, NotModelled, UnwiredPin

PinId = int | str

MOST_VAIN_READS = 100_000


class Bus(Protocol):
    """A Chip, or one in another process."""

    def write(self, pin: str, drive: Drive) -> None: ...
    def read(self, pin: str) -> int: ...
    def wait_ns(self, ns: int) -> None: ...


def pin_id(name: object) -> PinId:
    """5, "5", "GP5", "GPIO5", "IO5" and "D5" are one pin. Other names stand for themselves."""
    numbered = re.fullmatch(r"(?:GPIO|GP|IO|D)?(\d+)", str(name).upper())
    return int(numbered[1]) if numbered else str(name).upper()


@dataclass
class Connection:
    bus: Bus
    pins: dict[PinId, str]

    @classmethod
    def of(cls, bus: Bus, wires: dict[str, object]) -> Connection:
        pins = {pin_id(target): name for name, target in wires.items()}
        if len(pins) < len(wires):
            raise Error(f"two of {', '.join(wires)} are on the same pin; each needs its own")
        return cls(bus, pins)


@dataclass
class PinState:
    mode: Mode = Mode.INPUT
    level: bool = False
    pull: bool | None = None  # the level that its own resistor gives

    @property
    def drive(self) -> Drive:
        if self.mode == Mode.INPUT or (self.mode == Mode.OPEN_DRAIN and self.level):
            return Drive.RELEASE
        return Drive.HIGH if self.level else Drive.LOW


@dataclass
class Mcu:
    call_ns: int
    epoch_ns: int  # the date at which `now` is 0
    now: int = 0
    last_looked: int = -1
    polling_since: int = 0
    reads: int = 0
    connections: list[Connection] = field(default_factory=list)
    pins: dict[PinId, PinState] = field(default_factory=dict)
    thread: int = field(default_factory=threading.get_ident)

    def wait_ns(self, ns: int) -> None:
        for connection in self.connections:
            connection.bus.wait_ns(ns)
        self.now += ns

    def clock_ns(self) -> int:
        """Looking twice takes time, or a loop that waits for a clock would never end.

        The steps grow, so that a long wait is soon over, and at most a thousandth too long.
        """
        if self.now == self.last_looked:
            self.wait_ns(max(self.call_ns, 1000, (self.now - self.polling_since) // 1000))
        else:
            self.polling_since = self.now
        self.last_looked = self.now
        return self.now

    def leads(self, pin: PinId) -> list[tuple[Bus, str]]:
        return [(each.bus, each.pins[pin]) for each in self.connections if pin in each.pins]

    def describe_wires(self) -> str:
        return ", ".join(f"{name}={pin}" for each in self.connections
                         for pin, name in each.pins.items())

    def put_out(self, pin: PinId) -> None:
        drive = self.pins[pin].drive
        for bus, name in self.leads(pin):
            if name != "IRQ":
                bus.write(name, drive)
            elif drive != Drive.RELEASE:
                raise NotModelled(f"driving the chip's IRQ, on pin {pin},", "make it an input")

    def refuse_vain_polling(self) -> None:
        """A driver that waits for an ACK on the wrong pin would hang the test without a word."""
        chips = [each.bus for each in self.connections if isinstance(each.bus, Chip)]
        if chips and all(chip.diagnostic_count("no-traffic") for chip in chips):
            raise Error(f"pins were read {self.reads} times, and the chip has understood nothing; "
                        f"check the wires, which are {self.describe_wires()}")

    def level_of(self, pin: PinId) -> int:
        self.reads += 1
        if self.reads % MOST_VAIN_READS == 0:
            self.refuse_vain_polling()
        state = self.pins[pin]
        levels = [bus.read(name) for bus, name in self.leads(pin)]
        if levels:
            return min(levels)
        if state.drive != Drive.RELEASE:
            return int(state.level)
        if state.pull is None:
            raise NotModelled(f"reading pin {pin}, which leads nowhere and has no pull,",
                              f"check the wires, which are {self.describe_wires()}")
        return int(state.pull)


running: Mcu | None = None


def on_this_thread() -> Mcu | None:
    return running if running is not None and running.thread == threading.get_ident() else None


def current() -> Mcu:
    if running is None:
        raise Error("no chip is wired; use the driver inside `with segsim.wired(chip, …):`")
    if on_this_thread() is None:
        raise NotModelled("a second thread", "drive the display from the thread that wired it")
    return running


class Gpio:
    """What each stand-in's pin is made of. It brings its settings along to a later chip."""

    def __init__(self, name: object) -> None:
        self.id = pin_id(name)
        self._last = PinState()

    def _on(self, mcu: Mcu) -> PinState:
        if self.id not in mcu.pins:
            if not mcu.leads(self.id):
                warnings.warn(f"pin {self.id} leads nowhere; the wires are {mcu.describe_wires()}",
                              UnwiredPin, stacklevel=1)
            mcu.pins[self.id] = self._last
            mcu.put_out(self.id)
        self._last = mcu.pins[self.id]
        return self._last

    @property
    def state(self) -> PinState:
        return self._on(current())

    def set(self, mode: Mode | None = None, level: object = None) -> None:
        mcu = current()
        state = self._on(mcu)
        mcu.wait_ns(mcu.call_ns)
        state.mode = state.mode if mode is None else mode
        state.level = state.level if level is None else bool(level)
        mcu.put_out(self.id)

    def get(self) -> int:
        mcu = current()
        self._on(mcu)
        mcu.wait_ns(mcu.call_ns)
        return mcu.level_of(self.id)
