#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { version } from '../../package.json';
import { DEFAULT_PORT } from '../core/bridge';
import { DEFAULT_TOLERANCE } from '../studies/replay/result';
import { backup } from './backup/backup';
import { messageOf } from '../core/errors';
import { parseDuration } from '../core/time';
import { check } from './check';
import { define } from './define';
import { describe } from './describe';
import { diff } from './diff';
import { exportFile } from './export';
import { EXIT, Stop, type ExitCode } from './files';
import { importFile } from './import';
import { addImportFlags } from './import-flags';
import { log } from './log/log';
import { allowFlag, controllersFlag, slaveListenFlag, viaFlag } from './online/flags';
import { open } from './open';
import { read } from './read';
import { prove } from './prove';
import { replay } from './replay';
import { report } from './report';
import { test } from './test';

function exiting<A extends unknown[]>(command: (...given: A) => Promise<ExitCode>): (...given: A) => Promise<void> {
  return async (...given) => {
    process.exitCode = await command(...given);
  };
}

function port(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  return Number(text);
}

function duration(text: string): number {
  try {
    return parseDuration(text);
  } catch (error) {
    throw new InvalidArgumentError(`${messageOf(error)}.`);
  }
}

function percentage(text: string): number {
  if (!/^\d+(\.\d+)?%?$/.test(text) || parseFloat(text) > 100)
    throw new InvalidArgumentError('A tolerance is a percentage from 0 to 100.');
  return parseFloat(text);
}

const EXIT_CODES = `
Exit codes: 0 when all is well, 1 for a failure or an error in a file's content,
2 for a wrong call or a file that cannot be read. No command writes to a unit.`;

const program = new Command('fieldbench')
  .description('Configure, simulate and connect to legacy building and plant controllers.')
  .version(version)
  .addHelpText('after', EXIT_CODES)
  .exitOverride();

program
  .command('open')
  .description('serve the workstation on this machine, and show it in the browser')
  .argument('[file]', 'a project or a backup to open')
  .option('--port <n>', 'the port to serve on; 0 takes any free one', port, DEFAULT_PORT)
  .option('--no-browser', 'only print the address')
  .addOption(allowFlag())
  .addOption(slaveListenFlag())
  .action(exiting(open));

program
  .command('test')
  .description('run the scenarios of projects in the simulation')
  .argument('<file...>', 'the projects')
  .action(exiting(test));

program
  .command('prove')
  .description("prove that a project's rules hold in every run of the simulation")
  .argument('<file>', 'the project')
  .option('-o, --output <file>', 'write the project here, with a failing scenario for each broken rule')
  .option('--time-limit <time>', 'the time allowed for each rule, such as 2min (default: 30s)', duration)
  .action(exiting(prove));

program
  .command('check')
  .description('list the problems in .json projects, and in any other file as IO-NET source')
  .argument('<file...>', 'projects, or IO-NET source files')
  .option('--download', 'also list, as errors, what would make a download refuse')
  .action(exiting(check));

program
  .command('define')
  .description("print the ASI object definitions in chapters of the vendor's manual, given as text")
  .argument('<text...>', 'text files of the chapters, or exported definitions')
  .option('--into <file>', 'print this project instead, with the definitions added and accepted')
  .action(exiting(define));

addImportFlags(program.command('import'))
  .description('print a project made from a CSV, XLSX or IO-NET source file')
  .argument('<file>', 'a point list, a register list, a trend log or IO-NET source')
  .requiredOption(
    '--model <model>',
    'such as Modbus, ASIC/2-7540, SM805, IO-NET or AC-20; or recording, for a trend log',
  )
  .action(exiting(importFile));

program
  .command('export')
  .description('print a controller as CSV, or as IO-NET source')
  .argument('<file>', 'the project')
  .requiredOption('--controller <id>', 'the controller to export')
  .option('-o, --output <file>', 'write to this file instead; as XLSX if its name ends in .xlsx')
  .action(exiting(exportFile));

program
  .command('describe')
  .description('print the sequence of operation of a project or a backup, as Markdown')
  .argument('<file>', 'the project or the backup')
  .option('--controller <id>', 'only this controller')
  .option('-o, --output <file>', 'write to this file instead; as a workbook if its name ends in .xlsx')
  .action(exiting(describe));

program
  .command('diff')
  .description('compare two projects or backups by name, in engineering units')
  .argument('<before>', 'the older project or backup')
  .argument('<after>', 'the newer one')
  .option('--controller <id>', "the project's controller that a backup is compared with")
  .option('--exit-code', 'exit with 1 if they differ')
  .action(exiting(diff));

program
  .command('read')
  .description('read points from the real units, once')
  .argument('<file>', 'the project')
  .argument('[address...]', "such as meter/kw, or a controller's id for all its points (default: every point)")
  .option('--json', 'print the values as JSON')
  .addOption(viaFlag())
  .action(exiting(read));

program
  .command('log')
  .description('log points of the real units to a CSV file, until Ctrl+C')
  .argument('<file>', 'the project')
  .argument('[address...]', "such as meter/kw, or a controller's id for all its points (default: every point)")
  .requiredOption('-o, --output <log.csv>', 'the log to write, or to add to if it exists')
  .option('--every <time>', 'the sample interval, from 10ms to 1d (default: 1s)', duration)
  .option('--for <time>', 'stop after this long, such as 2d', duration)
  .addOption(viaFlag())
  .action(exiting(log));

program
  .command('replay')
  .description("run the simulation on a log's inputs, and list where the units disagreed with it")
  .argument('<file>', 'the project')
  .argument('<log>', 'a CSV file, as the log command writes it')
  .option('--tolerance <percent>', 'how far an analog value may be off and still agree', percentage, DEFAULT_TOLERANCE)
  .action(exiting(replay));

program
  .command('backup')
  .description('back up the real units, and list what has changed in them')
  .argument('<file>', 'the project')
  .requiredOption('-o, --output <folder>', 'the folder that the backups are kept in')
  .addOption(controllersFlag())
  .addOption(viaFlag())
  .action(exiting(backup));

program
  .command('report')
  .description("print a project's hand-over report, as one HTML file")
  .argument('<file>', 'the project')
  .option('-o, --output <file>', 'write to this file instead')
  .action(exiting(report));

// A reader such as `head` may close the pipe before all is printed.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.wrongCall;
  else if (error instanceof Stop) {
    console.error(error.message);
    process.exitCode = error.exit;
  } else throw error;
}
