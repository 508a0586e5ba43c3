"""Finds libsegsim and the segsim program, and declares the functions of segsim.h."""

import ctypes
import functools
import os
import shutil
from collections.abc import Iterator
from ctypes import c_bool, c_char_p, c_double, c_int, c_int64, c_uint32, c_uint64, c_void_p
from pathlib import Path
from typing import Any

from .errors import Error

SONAME = "libsegsim.so.1"
HOW_TO_GET = "install segsim's .deb, or run `make && sudo make install` in its source tree"

# Each function's result, and the arguments that follow the simulation.
METHODS: dict[str, tuple[Any, ...]] = {
    "free": (None,),
    "error": (c_char_p,),
    "set_panel": (c_int, c_char_p),
    "set_rise_ns": (c_int, c_uint64),
    "set_gpio_ns": (c_int, c_uint64),
    "set_vdd": (c_int, c_int),
    "set_oscillator_hz": (c_int, c_uint32),
    "set_external_clock_hz": (c_int, c_uint32),
    "write": (c_int, c_int, c_int),
    "read": (c_int, c_int),
    "voltage": (c_double, c_int),
    "key": (c_int, c_char_p, c_bool),
    "wait_ns": (c_int, c_uint64),
    "time_ns": (c_int64,),
    "gpio_mode": (c_int, c_int, c_int),
    "gpio_write": (c_int, c_int, c_int),
    "gpio_read": (c_int, c_int),
    "text": (c_char_p,),
    "shows": (c_int, c_char_p),
    "icon": (c_int, c_char_p),
    "lit_icon": (c_char_p, c_int),
    "field": (c_char_p, c_char_p),
    "field_name": (c_char_p, c_int),
    "ram": (c_int, c_int),
    "display_on": (c_int,),
    "brightness": (c_int,),
    "tone_hz": (c_int,),
    "allow": (c_int, c_char_p),
    "diagnostic_count": (c_int64, c_char_p),
    "diagnostics": (c_char_p,),
    "save": (c_void_p,),
    "restore": (c_int, c_void_p),
    "snapshot_free": (None,),
    "record": (c_int, c_char_p),
}


def _library_folders() -> Iterator[Path]:
    """Where a library would be that was built or installed together with this package."""
    chosen = os.environ.get("SEGSIM_LIBRARY")
    if chosen:
        yield Path(chosen).parent
    above = Path(__file__).resolve().parents
    yield from above[3:4]  # PREFIX/lib/python3.X/site-packages/segsim
    yield from (folder / "build" for folder in above[3:4])  # TREE/frontend/python/segsim
    program = shutil.which("segsim")
    if program is not None:
        yield Path(program).resolve().parent
        yield Path(program).resolve().parents[1] / "lib"


def _open() -> ctypes.CDLL:
    beside = (str(folder / SONAME) for folder in _library_folders() if (folder / SONAME).exists())
    name = os.environ.get("SEGSIM_LIBRARY") or next(beside, SONAME)
    try:
        return ctypes.CDLL(name)
    except OSError as error:
        raise Error(f"libsegsim cannot be loaded ({error}); {HOW_TO_GET}, "
                    "or name the file in SEGSIM_LIBRARY") from None


@functools.cache
def load() -> ctypes.CDLL:
    library = _open()
    for name, (result, *arguments) in METHODS.items():
        function = getattr(library, f"segsim_{name}", None)
        if function is None:
            raise Error(f"the libsegsim that was found is older than this package; {HOW_TO_GET}")
        function.restype = result
        function.argtypes = [c_void_p, *arguments]
    library.segsim_new.restype = c_void_p
    library.segsim_new.argtypes = [c_char_p]
    return library


def find_program() -> str:
    places = [place for folder in _library_folders() for place in (folder, folder.parent / "bin")]
    program = shutil.which("segsim", path=os.pathsep.join(map(str, [*places, *os.get_exec_path()])))
    if program is None:
        raise Error(f"the segsim program was not found; {HOW_TO_GET}")
    return program
