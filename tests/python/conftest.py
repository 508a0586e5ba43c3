import pytest
import segsim


@pytest.fixture
def chip():
    with segsim.Chip("tm1637", panel="clock4") as chip:
        yield chip


@pytest.fixture
def board(chip):
    with segsim.wired(chip, CLK=5, DIO=4):
        yield chip
