"""A pymodbus slave, unit 1, with two blocks of holding registers, a counter that runs, and an identification."""

import asyncio
import sys

from pymodbus.datastore import ModbusServerContext, ModbusSlaveContext, ModbusSparseDataBlock
from pymodbus.device import ModbusDeviceIdentification
from pymodbus.server.async_io import StartAsyncSerialServer
from pymodbus.transaction import ModbusRtuFramer

COUNTER = 2
# 123.456 with its words swapped; the counter; "not available"; 2^53 + 1; and "EM-340".
FIRST = [0xE979, 0x42F6, 0, 0x8000, 0x0020, 0, 0, 1, 0x454D, 0x2D33, 0x3430, 0]
# 31000, and its power of ten.
SECOND = [31000, 0xFFFE]


async def main():
    holding = ModbusSparseDataBlock({**dict(enumerate(FIRST)), **dict(enumerate(SECOND, 40))})
    context = ModbusServerContext(slaves={1: ModbusSlaveContext(hr=holding, zero_mode=True)}, single=False)
    identity = ModbusDeviceIdentification(info={0: "Acme", 1: "EM-340", 2: "1.7"})
    server = await StartAsyncSerialServer(
        context=context,
        identity=identity,
        framer=ModbusRtuFramer,
        port=sys.argv[1],
        baudrate=9600,
        defer_start=True,
        ignore_missing_slaves=True,
    )
    await server.start()
    print("ready", flush=True)
    while True:
        await asyncio.sleep(0.2)
        holding.setValues(COUNTER, [holding.getValues(COUNTER)[0] + 1])


asyncio.run(main())
