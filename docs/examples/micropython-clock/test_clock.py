import pytest
import segsim


@pytest.fixture
def chip():
    chip = segsim.Chip("tm1637", panel="clock4")
    with segsim.wired(chip, CLK=5, DIO=4):
        yield chip


def test_a_press_moves_the_hour_on_once(chip):
    from clock import Clock  # inside `wired`, where there is a `machine`
    clock = Clock()
    clock.step()
    assert chip.text == "12:00"

    chip.key("K1:SEG1")
    for _ in range(4):
        clock.step()
    assert chip.text == "13:00"
    assert chip.warnings == []
