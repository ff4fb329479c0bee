// A conda environment with Spark and Java: the one that THERMISTRY_SPARK_ENV names, or else one installed here.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

const PACKAGES = ["pyspark=4.1", "openjdk=17", "python=3.13"];
const OWN_PREFIX = resolve(import.meta.dirname, "../../node_modules/.cache/spark");

function install(prefix: string): void {
  const args = ["create", "--yes", "--quiet", "--prefix", prefix, "--override-channels", "--channel", "conda-forge"];
  const { error, status } = spawnSync("micromamba", [...args, ...PACKAGES], { stdio: "inherit" });
  if (error)
    throw new Error("install micromamba, or set THERMISTRY_SPARK_ENV to a conda environment with pyspark and openjdk");
  if (status !== 0) throw new Error(`micromamba could not install ${PACKAGES.join(", ")} from conda-forge`);
}

/** The environment's Python, and variables that keep every Spark process on loopback. */
export function sparkEnvironment(): { python: string; env: NodeJS.ProcessEnv } {
  const named = process.env.THERMISTRY_SPARK_ENV;
  const prefix = named ? resolve(named) : OWN_PREFIX;
  if (!named && !existsSync(join(prefix, "bin/spark-submit"))) install(prefix);
  const python = join(prefix, "bin/python");
  const findHome = "import pyspark; print(pyspark.__path__[0])";
  const env = {
    ...process.env,
    PATH: `${join(prefix, "bin")}${delimiter}${process.env.PATH}`,
    JAVA_HOME: join(prefix, "lib/jvm"),
    SPARK_HOME: execFileSync(python, ["-c", findHome], { encoding: "utf8" }).trim(),
    // A local cluster's workers look for a source tree unless they are told this.
    SPARK_SCALA_VERSION: "2.13",
    SPARK_LOCAL_IP: "127.0.0.1",
    SPARK_LOCAL_HOSTNAME: "127.0.0.1",
    PYSPARK_PYTHON: python,
  };
  return { python, env };
}
