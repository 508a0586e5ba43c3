// A clock on an FM1637 and a DS3231, for an Arduino Uno. Two buttons step the hours and minutes.
#include <Arduino.h>
#include <Wire.h>
#include <avr/sleep.h>

// Long enough for modules that have 10 nF on each line.
#ifndef STEP_US
#define STEP_US 100
#endif

const uint8_t CLK = 2;
const uint8_t DIO = 4;
const uint8_t HOUR_BUTTON = 5;
const uint8_t MINUTE_BUTTON = 6;
const uint8_t RTC_ADDRESS = 0x68;
const uint8_t DASH = 0x40;
const uint8_t COLON = 0x80;
const uint8_t BRIGHTNESS = 5;
const uint8_t FONT[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};

struct Time {
    uint8_t seconds;
    uint8_t minutes;
    uint8_t hours;
};

// Open drain: the pins only ever pull low, and the module's resistors pull them up.
void setLine(uint8_t pin, bool high)
{
    pinMode(pin, high ? INPUT : OUTPUT);
    delayMicroseconds(STEP_US);
}

void clockBit(bool level)
{
    setLine(CLK, LOW);
    setLine(DIO, level);
    setLine(CLK, HIGH);
}

void send(uint8_t value)
{
    for (uint8_t i = 0; i < 8; i++)
        clockBit(bitRead(value, i));
    clockBit(HIGH); // the chip's ACK
}

void startFrame(uint8_t command)
{
    setLine(DIO, LOW);
    send(command);
}

void stopFrame()
{
    clockBit(LOW);
    setLine(DIO, HIGH);
}

void show(uint8_t first, uint8_t second, uint8_t third, uint8_t fourth)
{
    startFrame(0xC0);
    send(first);
    send(second);
    send(third);
    send(fourth);
    stopFrame();
}

uint8_t readBcd()
{
    const uint8_t bcd = Wire.read();
    return (bcd >> 4) * 10 + (bcd & 0x0F);
}

void writeBcd(uint8_t value)
{
    Wire.write(value / 10 << 4 | value % 10);
}

bool readTime(Time &time)
{
    Wire.beginTransmission(RTC_ADDRESS);
    Wire.write(0);
    if (Wire.endTransmission() != 0 || Wire.requestFrom(RTC_ADDRESS, uint8_t(3)) != 3)
        return false;
    time.seconds = readBcd();
    time.minutes = readBcd();
    time.hours = readBcd();
    return true;
}

void setTime(uint8_t hours, uint8_t minutes)
{
    Wire.beginTransmission(RTC_ADDRESS);
    Wire.write(0);
    writeBcd(0);
    writeBcd(minutes);
    writeBcd(hours);
    Wire.endTransmission();
}

bool wasPressed(uint8_t pin)
{
    static uint8_t held = 0;
    const bool down = digitalRead(pin) == LOW;
    const bool pressed = down && !bitRead(held, pin);
    bitWrite(held, pin, down);
    return pressed;
}

void keepTime()
{
    Time time;
    if (!readTime(time)) {
        show(DASH, DASH, DASH, DASH);
        return;
    }
    const uint8_t colon = time.seconds % 2 == 0 ? COLON : 0;
    show(FONT[time.hours / 10], FONT[time.hours % 10] | colon, FONT[time.minutes / 10],
         FONT[time.minutes % 10]);
    if (wasPressed(HOUR_BUTTON))
        setTime((time.hours + 1) % 24, time.minutes);
    else if (wasPressed(MINUTE_BUTTON))
        setTime(time.hours, (time.minutes + 1) % 60);
}

void setup()
{
    pinMode(HOUR_BUTTON, INPUT_PULLUP);
    pinMode(MINUTE_BUTTON, INPUT_PULLUP);
    Wire.begin();
    keepTime();
    startFrame(0x88 | BRIGHTNESS);
    stopFrame();
}

void loop()
{
    keepTime();
    // The timer behind millis() wakes the CPU once a millisecond.
    for (uint8_t i = 0; i < 20; i++)
        sleep_mode();
}
