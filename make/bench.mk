# `make bench` solves a folder of instances through GNU Parallel (docs/parallel.md).
BENCH_FOLDER ?= pipelines/instances
BENCH_OUT ?= $(BUILD)/bench/$(notdir $(abspath $(BENCH_FOLDER)))
BENCH_FLAGS ?= --time-limit 60

.PHONY: bench
bench: all
	@PATH="$(abspath $(BUILD))/bin:$$PATH" BENCH_JOBS=$(JOBS) pipelines/bench "$(BENCH_FOLDER)" "$(BENCH_OUT)" $(BENCH_FLAGS)
