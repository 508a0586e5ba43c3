// Arduino's own Serial, SoftwareSerial, Wire and SPI, all at once, with an FM1624.
#include <Arduino.h>
#include <SPI.h>
#include <SoftwareSerial.h>
#include <Wire.h>

const uint8_t STB = 10;
const uint8_t FONT[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
SoftwareSerial soft(7, 8);

void sendFrame(const uint8_t *bytes, uint8_t count)
{
    SPI.beginTransaction(SPISettings(500000, LSBFIRST, SPI_MODE3));
    digitalWrite(STB, LOW);
    for (uint8_t i = 0; i < count; i++)
        SPI.transfer(bytes[i]);
    digitalWrite(STB, HIGH);
    SPI.endTransaction();
}

void show(unsigned number)
{
    uint8_t bytes[8] = {0xC0};
    for (int place = 7; place > 0; place -= 2, number /= 10)
        bytes[place] = FONT[number % 10];
    sendFrame(bytes, sizeof bytes);
    bytes[0] = 0x8F;
    sendFrame(bytes, 1);
}

void setup()
{
    digitalWrite(STB, HIGH);
    SPI.begin();
    Serial.begin(115200);
    soft.begin(9600);
    Wire.begin();
    Wire.requestFrom(0x68, 1, 0x11, 1, true);
    Serial.print("celsius ");
    Serial.println(Wire.read());
    Wire.beginTransmission(0x27);
    Serial.print("absent ");
    Serial.println(Wire.endTransmission());
    show(analogRead(A1));
}

void loop()
{
    if (Serial.available() > 0)
        show(Serial.parseInt(SKIP_ALL));
    while (Serial.peek() == '\n')
        Serial.read();
    if (soft.available() == 0)
        return;
    const long number = soft.parseInt();
    soft.read();
    show(number);
    soft.println(number + 1);
}
