#!/usr/bin/env node
import { fail, runProgram } from './program.ts'

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => process.exit())
process.on('uncaughtException', (error) => process.exit(fail(error)))

process.exitCode = await runProgram(process.argv.slice(2))
