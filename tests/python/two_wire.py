"""A TM1637's frames, over any way to set its two lines."""

TWELVE_39 = (0x06, 0xDB, 0x4F, 0x6F)


def frame(clk, dio, *data):
    dio(0)
    for byte in data:
        for bit in range(9):
            clk(0)
            dio((byte | 0x100) >> bit & 1)
            clk(1)
    clk(0)
    dio(0)
    clk(1)
    dio(1)


def show(clk, dio, cells=TWELVE_39):
    frame(clk, dio, 0x40)
    frame(clk, dio, 0xC0, *cells)
    frame(clk, dio, 0x8D)
