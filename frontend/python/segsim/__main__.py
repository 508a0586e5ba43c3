"""`python3 -m segsim script.py …` is `segsim run`, with the script in this same Python."""

import os
import sys

from .errors import Error
from .library import find_program

USAGE = """\
Usage: python3 -m segsim SCRIPT.py --chip NAME --pin PIN=NUMBER... --for TIME [OPTION...]

  python3 -m segsim clock.py --chip tm1637 --panel clock4 --pin CLK=5 --pin DIO=4 --for 3s

It takes the options of `segsim run`, which `segsim run --help` lists."""


def main(arguments: list[str]) -> int:
    if not arguments or "--help" in arguments or "-h" in arguments:
        print(USAGE, file=sys.stdout if arguments else sys.stderr)
        return 0 if arguments else 2
    try:
        program = find_program()
    except Error as error:
        print(f"segsim: {error}", file=sys.stderr)
        return 2
    environment = {**os.environ, "SEGSIM_PYTHON": sys.executable}
    os.execve(program, [program, "run", *arguments], environment)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
