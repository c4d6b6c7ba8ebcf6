# The geometry kernel's long checks and its benchmarks (docs/kernel.md).
OPERATIONS ?= 100000
SEED ?= 1
# Files of parts. With none, the benchmark makes its own.
PARTS ?=

.PHONY: torture bench-kernel bench-scaling bench-drift kernel-benchmark
torture:
	@scripts/install-packages build test
	@cmake -S . -B $(BUILD)/sanitized -DSNUG_TESTS=ON -DSNUG_SANITIZE=address,undefined
	@cmake --build $(BUILD)/sanitized --parallel $(JOBS) --target torture
	$(BUILD)/sanitized/tests/torture $(OPERATIONS) $(SEED)

kernel-benchmark:
	@scripts/install-packages build test
	@cmake -S . -B $(BUILD) -DSNUG_TESTS=ON
	@cmake --build $(BUILD) --parallel $(JOBS) --target kernel_benchmark

bench-kernel:
	@scripts/install-packages peers
	@$(MAKE) kernel-benchmark
	@$(BUILD)/benchmarks/kernel_benchmark peers $(PARTS)

bench-scaling: kernel-benchmark
	@$(BUILD)/benchmarks/kernel_benchmark scaling

bench-drift: kernel-benchmark
	@$(BUILD)/benchmarks/kernel_benchmark drift
