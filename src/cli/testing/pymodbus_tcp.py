"""A pymodbus TCP server on loopback. It takes `{ unit: { address: register } }` as JSON, and prints its port."""

import asyncio
import json
import sys

from pymodbus.datastore import ModbusServerContext, ModbusSlaveContext, ModbusSparseDataBlock
from pymodbus.device import ModbusDeviceIdentification
from pymodbus.server.async_io import StartAsyncTcpServer


def unit_with(registers):
    holding = ModbusSparseDataBlock({int(address): value for address, value in registers.items()})
    return ModbusSlaveContext(hr=holding, zero_mode=True)


async def main():
    units = {int(unit): unit_with(registers) for unit, registers in json.loads(sys.argv[1]).items()}
    server = await StartAsyncTcpServer(
        context=ModbusServerContext(slaves=units, single=False),
        identity=ModbusDeviceIdentification(info={0: "Acme", 1: "GW-2", 2: "1.7"}),
        address=("127.0.0.1", 0),
        defer_start=True,
    )
    serving = asyncio.create_task(server.serve_forever())
    await server.serving
    print(server.server.sockets[0].getsockname()[1], flush=True)
    await serving


asyncio.run(main())
