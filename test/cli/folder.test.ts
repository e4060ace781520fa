// What becomes of the files in an output folder, and of its lock.
import { appendFileSync, mkdirSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runJob } from '../../pipeline/index.js';
import { withFolderLock } from '../../pipeline/output/lock.js';
import { scratchFolder } from '../pipeline/harness.js';
import { project, SNINT, start, sweep } from './project.js';

const FOUR_FILES = ['job.json', 'results.jsonl', 'summary.csv', 'timings.jsonl'];
const JOB = { method: ['pfd', 'lrt'], items: [{ ...sweep(2), columns: { note: 'two\nlines' } }, '-1/x'] };

const read = (...path: string[]) => readFileSync(join(...path), 'utf8');

describe("a user's own file", () => {
  test('in the place of the listing is refused before any work, and set aside by --overwrite', async () => {
    const { run, out } = project(JOB);
    mkdirSync(out);
    writeFileSync(join(out, 'formulas.c'), 'mine');
    expect(await run('--format', 'c')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('formulas.c is not'),
    });
    expect(readdirSync(out)).toEqual(['formulas.c']);
    expect(await run('--format', 'c', '--overwrite')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('kept-1'),
    });
    expect(read(out, 'formulas.kept-1.c')).toBe('mine');
  });

  test('is kept by --overwrite although it starts as a listing does', async () => {
    const { run, out } = project(JOB);
    mkdirSync(out);
    writeFileSync(join(out, 'formulas.py'), '# 1: load the data');
    await run('--format', 'sympy', '--overwrite');
    expect(read(out, 'formulas.kept-1.py')).toBe('# 1: load the data');
  });

  test('is also a listing that was edited, but not one that was cut', async () => {
    const { run, out } = project(JOB);
    const file = join(out, 'formulas.py');
    await run('--format', 'sympy');
    const whole = read(file);
    truncateSync(file, 20);
    expect((await run('--format', 'sympy')).status).toBe(0);
    appendFileSync(file, '# mine');
    expect((await run('--format', 'sympy')).status).toBe(2);
    expect(read(file)).toBe(`${whole}# mine`);
  });

  test('named report.html, or in .snint, outlives report and --overwrite', async () => {
    const { run, out, folder } = project(JOB);
    const report = () => start(folder, [process.execPath, SNINT, 'report', 'out']).ended;
    await run();
    mkdirSync(join(out, '.snint'));
    for (const name of ['report.html', '.snint/notes']) writeFileSync(join(out, name), 'mine');
    expect(await report()).toMatchObject({ status: 2, stderr: expect.stringContaining('not a report of snint') });
    await run('--overwrite');
    expect([read(out, 'report.html'), read(out, '.snint/notes')]).toEqual(['mine', 'mine']);

    for (const name of ['report.html', '.snint']) rmSync(join(out, name), { recursive: true });
    expect([(await report()).status, (await report()).status]).toEqual([0, 0]);
    await run('--overwrite');
    expect(readdirSync(out).sort()).toEqual(FOUR_FILES);
  });
});

describe('a finished folder', () => {
  const DAMAGE = {
    cut: (path: string) => truncateSync(path, read(path).indexOf('\n') + 1),
    edited: (path: string) => writeFileSync(path, read(path).replace('n=1', 'n=7')),
    missing: (path: string) => rmSync(path),
  };

  test.each(FOUR_FILES.slice(1))('is mended if its %s is cut, edited or missing', async (name) => {
    const { run, out, results } = project(JOB);
    await run();
    const [lines, rows] = [results(), read(out, 'summary.csv')];
    for (const [how, damage] of Object.entries(DAMAGE)) {
      damage(join(out, name));
      const { status, stderr } = await run();
      expect([status, results(), read(out, 'summary.csv')]).toEqual([0, lines, rows]);
      expect(stderr).toContain(`${name} is missing, cut short or changed`);
      expect(stderr.includes('had finished already')).toBe(name === 'summary.csv');
      expect(read(out, 'timings.jsonl').match(/n=[12]/g)).toHaveLength(4);
      const kept = readdirSync(out).filter((file) => !FOUR_FILES.includes(file));
      expect(kept.map((file) => read(out, file).includes('n=7'))).toEqual(
        how === 'edited' && name !== 'timings.jsonl' ? [true] : [],
      );
      for (const file of kept) rmSync(join(out, file));
    }
  });

  test('is computed again if its job.json makes no sense, and refused if that names no job', async () => {
    const { run, out, folder } = project(JOB);
    const file = join(out, 'job.json');
    await run();
    writeFileSync(file, JSON.stringify({ ...JSON.parse(read(file)), counts: null }));
    expect(await run()).toMatchObject({ status: 0, stderr: expect.stringContaining('6 items certified in') });
    truncateSync(file, 50);
    expect(await run()).toMatchObject({ status: 2, stderr: expect.stringContaining('job.json is missing or damaged') });
    expect(await start(folder, [process.execPath, SNINT, 'verify', 'out']).ended).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('job.json is cut short'),
    });
  });
});

describe('the lock', () => {
  test.skipIf(process.platform === 'win32')('stays with a suspended run, which then finishes', async () => {
    const { begin, run, firstShard, results } = project({ items: [sweep(1000)] });
    const { child, ended } = begin('--workers', '1');
    await firstShard();
    child.kill('SIGSTOP');
    const second = await run().finally(() => child.kill('SIGCONT'));
    expect(second).toMatchObject({ status: 2, stderr: expect.stringContaining(`resume or end process ${child.pid}`) });
    expect((await ended).status).toBe(0);
    expect(results()).toHaveLength(1000);
  });

  test('once lost stops its run, which leaves the new holder alone', async () => {
    const { begin, firstShard, out } = project({ items: [sweep(1_000_000)] });
    const { ended } = begin('--workers', '1');
    await firstShard();
    writeFileSync(join(out, '.snint.lock'), 'another');
    expect(await ended).toMatchObject({ status: 2, stderr: expect.stringContaining('taken over by another snint') });
    expect(read(out, '.snint.lock')).toBe('another');
  });

  test.skipIf(process.platform === 'win32')('is free if its process id has gone to another process', async () => {
    const folder = scratchFolder();
    const claim = await withFolderLock(folder, async () => {
      await expect(runJob({ items: ['1/x'] }, { out: folder })).rejects.toThrow('another snint is writing');
      return read(folder, '.snint.lock').split('\n');
    });
    writeFileSync(join(folder, '.snint.lock'), claim.with(2, 'an earlier start').join('\n'));
    expect(await withFolderLock(folder, async () => 'taken')).toBe('taken');
  });
});
