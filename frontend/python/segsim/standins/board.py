"""CircuitPython's `board`, which has a pin of every name."""

import re
from typing import Any

from . import absent


def __getattr__(name: str) -> Any:
    is_bus = re.fullmatch(r"(STEMMA_)?(I2C|SPI|UART)|DISPLAY", name)
    return name if name.isupper() and not is_bus else absent.thing("board", name)
