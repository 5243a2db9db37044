import { DEFAULT_CONFIG } from "../../src/config/config.ts";
import type { Change } from "../../src/review/change.ts";
import { reviewChange } from "../../src/review/review.ts";
import type { AnalysisPool } from "../../src/workers/pool.ts";
import { adding, cppClass, csharpClass, manyFiles, oneParameterClass, unseen } from "./synthetic.ts";
import { median, pair, processorMs, type Row, ratio } from "./timing.ts";

const MEGABYTE = 1024 * 1024;

/** Each made-up file holds one bug, so a review that skipped the work would show. */
async function reviewSynthetic(change: Change, pool: AnalysisPool): Promise<void> {
  const { findings } = await reviewChange(unseen(change), DEFAULT_CONFIG, pool);
  if (findings.length !== change.files.length)
    throw new Error(`${findings.length} findings in ${change.files.length} files`);
}

export async function scaling(pool: AnalysisPool): Promise<Row[]> {
  const tenfold = async (what: string, size: number, make: (size: number) => Change): Promise<Row> => {
    const [large, small] = [make(size * 10), make(size)];
    return ratio(
      `${size * 10} / ${size} ${what}`,
      await pair(
        () => processorMs(() => reviewSynthetic(large, pool)),
        () => processorMs(() => reviewSynthetic(small, pool)),
        3,
      ),
      12,
    );
  };
  return [
    await tenfold("files", 20, manyFiles),
    await tenfold("members of a C++ class", 200, (size) => adding(new Map([["big.h", cppClass("Big", size)]]))),
    await tenfold("members set from one parameter", 200, (size) =>
      adding(new Map([["big.h", oneParameterClass("Big", size)]])),
    ),
    await tenfold("members of a C# class", 200, (size) => adding(new Map([["Big.cs", csharpClass("Big", size)]]))),
  ];
}

export async function flatMemory(change: Change, pool: AnalysisPool): Promise<Row> {
  const resident: number[] = [];
  for (let review = 0; review < 400; review++) {
    await reviewChange(unseen(change), DEFAULT_CONFIG, pool);
    resident.push(process.memoryUsage.rss() / MEGABYTE);
  }
  const [late, early] = [median(resident.slice(300)), median(resident.slice(100, 200))];
  return {
    what: "Memory in reviews 301-400 / in 101-200",
    measured: `${late.toFixed(0)} MB / ${early.toFixed(0)} MB`,
    value: late / early,
    atMost: 1.1,
  };
}

/** The peak is the whole process's, so it includes whatever ran before. */
export async function peakMemory(pool: AnalysisPool): Promise<Row> {
  await reviewSynthetic(manyFiles(3000), pool);
  const peak = process.resourceUsage().maxRSS / 1024;
  return {
    what: "Peak memory of a 3,000-file review, in GB",
    measured: `${peak.toFixed(0)} MB`,
    value: peak / 1024,
    atMost: 1,
  };
}
