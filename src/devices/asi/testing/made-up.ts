// Chapters and select codes that are made up for the tests. They have the look of the manual's, and none of its content.

export const CODES = { WD_VAL: 0x31, LB_ONLY: 0x0a, IFLoB0S: 0x60, IFLoB4S: 0x64 };

export const ANALOG_OUTPUT = `Object 15 - Analog Output
Analog Output Properties
Object Number = 15
Data Type = Word
DYNAMIC Attributes = 3 (0..2)
STATIC Attributes = 7 (3..9)
Analog Output DYNAMIC Properties
Attr-0 **Present Value**
Attr-1 Status
LO bit 3 - **Override Status**
HI Byte - Last Level
Attr-2 **Action**
0 = No Operation
5 = Override Output
6 = Clear Override
Analog Output STATIC Properties
Attr-3,4 **Source Handle**
Attr-5 Input Min
Attr-6 Setup
LO bit 1 - **Slow Ramp Enable**
HI bit 5 - **Index Enable**
Attr-7 Range
LO Byte - Output Min
HI Byte - Output Max
Attr-8 Input Max
Attr-9 Spare
`;

export const STATE = `Object 8 - State
Object Number = 8
Data Type = BYTE
DYNAMIC Attributes = 1 (0..0)
STATIC Attributes = 9 (1..9)
Attr-0 Active State
Attr-1,2,3,4 OCC Handle
Attr-5 Flags
Attr-5 bit 7 - Index Enable
Attr-6,7,8,9 NSB Handle
`;

export const COUNTER = `Object 26 - Counter
Object Number = 26
Data Type = Word
DYNAMIC Attributes = 1 (0..0)
STATIC Attributes = 4 (1..4)
Attr-0 Total
Attr-1 Setup
LO bit 0 - Index Enable
LO bit 1,2 - Edge
0 = Rising
1 = Falling
2 = Both
Attr-2 Preset (signed word)
Attr-3,4 Pulse Handle
`;
