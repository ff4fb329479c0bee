"""Runs each expression of job.json on a two-executor cluster, from partitioned Parquet to Parquet."""

import json
import os
import sys
from pathlib import Path

from pyspark.sql import SparkSession

folder = Path(sys.argv[1])
job = json.loads((folder / "job.json").read_text(encoding="utf-8"))
spark = (
    SparkSession.builder.master("local-cluster[2,1,1024]")
    .config("spark.driver.host", "127.0.0.1")
    .config("spark.driver.bindAddress", "127.0.0.1")
    .config("spark.ui.enabled", "false")
    .config("spark.ui.showConsoleProgress", "false")
    .config("spark.local.dir", str(folder / "scratch"))
    .config("spark.sql.warehouse.dir", str(folder / "warehouse"))
    .config("spark.sql.ansi.enabled", "true")
    # Wait for both executors, and give each file a task of its own.
    .config("spark.scheduler.minRegisteredResourcesRatio", "1")
    .config("spark.cores.max", "2")
    .config("spark.sql.files.minPartitionNum", "4")
    .getOrCreate()
)
# A failed query raises. The long table would only log that Spark falls back from whole-stage code generation.
spark.sparkContext.setLogLevel("FATAL")

for query in job:
    spark.read.parquet(query["input"]).createOrReplaceTempView("readings")
    spark.sql(f"SELECT id, {query['sql']} AS celsius FROM readings").write.parquet(query["output"])

# Each executor starts a Python daemon of its own, whose workers run the tasks.
daemons = spark.sparkContext.parallelize(range(32), 32).map(lambda _: os.getppid()).distinct().count()
summary = {"version": spark.version, "executors": daemons, "ansi": spark.conf.get("spark.sql.ansi.enabled")}
(folder / "summary.json").write_text(json.dumps(summary))
spark.stop()
