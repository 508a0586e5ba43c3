// A clock on an FM1637, for an Arduino Uno. One key steps the hours and one the minutes.
#include <Arduino.h>
#include <avr/sleep.h>

// Long enough for modules that have 10 nF on each line.
#ifndef STEP_US
#define STEP_US 100
#endif

const uint8_t CLK = 2;
const uint8_t DIO = 4;
const uint8_t HOUR_KEY = 0xF7;   // K1:SEG1
const uint8_t MINUTE_KEY = 0xF6; // K1:SEG2
const uint8_t BRIGHTNESS = 5;
const uint8_t FONT[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};

uint8_t hours = 12;
uint8_t minutes = 0;
uint8_t halfSeconds = 0;
uint8_t lastKey = 0xFF;
unsigned long lastTick = 0;

// Open drain: the pins only ever pull low, and the module's resistors pull them up.
void setLine(uint8_t pin, bool high)
{
    pinMode(pin, high ? INPUT : OUTPUT);
    delayMicroseconds(STEP_US);
}

bool clockBit(bool level)
{
    setLine(CLK, LOW);
    setLine(DIO, level);
    setLine(CLK, HIGH);
    return digitalRead(DIO) == HIGH;
}

// To read a byte, send 0xFF.
uint8_t transfer(uint8_t out)
{
    uint8_t in = 0;
    for (uint8_t i = 0; i < 8; i++)
        bitWrite(in, i, clockBit(bitRead(out, i)));
    clockBit(HIGH); // the chip's ACK
    return in;
}

void startFrame(uint8_t command)
{
    setLine(DIO, LOW);
    transfer(command);
}

void stopFrame()
{
    clockBit(LOW);
    setLine(DIO, HIGH);
}

void showTime()
{
    const uint8_t colon = halfSeconds % 2 == 0 ? 0x80 : 0;
    startFrame(0xC0);
    transfer(FONT[hours / 10]);
    transfer(FONT[hours % 10] | colon);
    transfer(FONT[minutes / 10]);
    transfer(FONT[minutes % 10]);
    stopFrame();
}

// Returns whether the time changed.
bool pollKeys()
{
    startFrame(0x42);
    const uint8_t key = transfer(0xFF);
    stopFrame();
    const bool pressed = key != lastKey;
    lastKey = key;
    if (pressed && key == HOUR_KEY)
        hours = (hours + 1) % 24;
    if (pressed && key == MINUTE_KEY)
        minutes = (minutes + 1) % 60;
    return pressed;
}

// Returns whether half a second has passed.
bool keepTime()
{
    if (millis() - lastTick < 500)
        return false;
    lastTick += 500;
    halfSeconds = (halfSeconds + 1) % 120;
    if (halfSeconds == 0)
        minutes = (minutes + 1) % 60;
    if (halfSeconds == 0 && minutes == 0)
        hours = (hours + 1) % 24;
    return true;
}

void setup()
{
    showTime();
    startFrame(0x88 | BRIGHTNESS);
    stopFrame();
}

void loop()
{
    if (keepTime() || pollKeys())
        showTime();
    // The timer behind millis() wakes the CPU once a millisecond.
    for (uint8_t i = 0; i < 10; i++)
        sleep_mode();
}
