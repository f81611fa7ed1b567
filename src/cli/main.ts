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

const program = new Command('fieldbench')
  .description('Configure, simulate and connect to legacy building and plant controllers.')
  .version(version)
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

program.command('test').description("run projects' scenarios").argument('<file...>').action(exiting(test));

program
  .command('prove')
  .description("judge a project's rules over every run of the simulation")
  .argument('<file>')
  .option('-o, --output <file>', 'write the project here, with a failing scenario for each broken rule')
  .option('--time-limit <time>', 'for each rule, such as 2min (default: 30s)', duration)
  .action(exiting(prove));

program
  .command('check')
  .description('list the problems in .json projects, and in any other file as IO-NET source')
  .argument('<file...>')
  .option('--download', 'also list, as errors, what would make a download refuse')
  .action(exiting(check));

program
  .command('define')
  .description("print the ASI object definitions in chapters of the vendor's manual, given as text")
  .argument('<text...>')
  .option('--into <file>', 'print this project instead, with the definitions added and accepted')
  .action(exiting(define));

addImportFlags(program.command('import'))
  .description('print a project made from a CSV, XLSX or IO-NET source file')
  .argument('<file>')
  .requiredOption('--model <model>', 'the model of the controller')
  .action(exiting(importFile));

program
  .command('export')
  .description('print a controller as CSV, or as IO-NET source')
  .argument('<file>')
  .requiredOption('--controller <id>', 'the controller to export')
  .option('-o, --output <file>', 'write to this file instead; as XLSX if its name ends so')
  .action(exiting(exportFile));

program
  .command('describe')
  .description('print the sequence of operation of a project or a backup, as Markdown')
  .argument('<file>')
  .option('--controller <id>', 'only this controller')
  .option('-o, --output <file>', 'write to this file instead; as a workbook if its name ends in .xlsx')
  .action(exiting(describe));

program
  .command('diff')
  .description('compare two projects or backups by name, in engineering units')
  .argument('<before>')
  .argument('<after>')
  .option('--controller <id>', "the project's controller that a backup is compared with")
  .option('--exit-code', 'exit with 1 if they differ')
  .action(exiting(diff));

program
  .command('read')
  .description('read points from the real units, once')
  .argument('<file>')
  .argument('[address...]', "such as meter/kw, or a controller's id for all its points (default: every point)")
  .option('--json', 'print the values as JSON')
  .addOption(viaFlag())
  .action(exiting(read));

program
  .command('log')
  .description('log points of the real units to a CSV file, until Ctrl+C')
  .argument('<file>')
  .argument('[address...]', "such as meter/kw, or a controller's id for all its points (default: every point)")
  .requiredOption('-o, --output <log.csv>', 'the log; one that is there is added to')
  .option('--every <time>', 'the time between samples (default: 1s)', duration)
  .option('--for <time>', 'stop after this long, such as 2d', duration)
  .addOption(viaFlag())
  .action(exiting(log));

program
  .command('replay')
  .description("give a log's inputs to the simulation, and list where the units did otherwise")
  .argument('<file>')
  .argument('<log>', 'a CSV file, as the log command writes it')
  .option('--tolerance <percent>', 'of analog points', percentage, DEFAULT_TOLERANCE)
  .action(exiting(replay));

program
  .command('backup')
  .description('back up the real units, and list what has changed in them')
  .argument('<file>')
  .requiredOption('-o, --output <folder>', 'the folder that the backups are kept in')
  .addOption(controllersFlag())
  .addOption(viaFlag())
  .action(exiting(backup));

program
  .command('report')
  .description("print a project's hand-over report, as one HTML file")
  .argument('<file>')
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
