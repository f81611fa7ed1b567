"""A pymodbus slave, unit 1, on a terminal. Its holding registers are kept in a JSON file, so they outlive it."""

import argparse
import asyncio
import json
import os
import sys

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server.async_io import StartAsyncSerialServer
from pymodbus.transaction import ModbusAsciiFramer, ModbusRtuFramer

parser = argparse.ArgumentParser()
parser.add_argument("terminal")
parser.add_argument("memory")
parser.add_argument("--ascii", action="store_true")
parser.add_argument("--stall-after", type=int, default=-1, help="writes, so that a test can cut in at a known place")
given = parser.parse_args()
terminal, memory, writes_left = given.terminal, given.memory, given.stall_after
framer = ModbusAsciiFramer if given.ascii else ModbusRtuFramer


class KeptBlock(ModbusSequentialDataBlock):
    def setValues(self, address, values):
        global writes_left
        super().setValues(address, values)
        with open(memory + ".new", "w") as file:
            json.dump(self.values, file)
        os.replace(memory + ".new", memory)
        writes_left -= 1
        if writes_left == 0:
            print("stalled", flush=True)
            sys.stdin.read()


async def main():
    with open(memory) as file:
        holding = KeptBlock(0, json.load(file))
    slave = ModbusSlaveContext(
        hr=holding,
        ir=ModbusSequentialDataBlock(0, [0xFFFF, 0xFF85]),
        co=ModbusSequentialDataBlock(0, [0, 0]),
        di=ModbusSequentialDataBlock(0, [0, 1]),
        zero_mode=True,
    )
    context = ModbusServerContext(slaves={1: slave}, single=False)
    server = await StartAsyncSerialServer(
        context=context, framer=framer, port=terminal, baudrate=9600, defer_start=True, ignore_missing_slaves=True
    )
    await server.start()
    print("ready", flush=True)
    await asyncio.Event().wait()


asyncio.run(main())
