# The front door: `make`, `make demo`, `make test`. CMake does the building; further targets are in make/.
BUILD ?= build
JOBS ?= $(shell nproc 2>/dev/null || echo 2)
MAKEFLAGS += --no-print-directory

.PHONY: all test lint clean
all:
	@scripts/install-packages build
	@test -f $(BUILD)/CMakeCache.txt || cmake -S . -B $(BUILD)
	@cmake --build $(BUILD) --parallel $(JOBS)

test:
	@scripts/install-packages build test
	@cmake -S . -B $(BUILD) -DSNUG_TESTS=ON
	@cmake --build $(BUILD) --parallel $(JOBS)
	@ctest --test-dir $(BUILD) --parallel $(JOBS) --output-on-failure --no-tests=error

lint:
	@scripts/install-packages build test lint
	@cmake -S . -B $(BUILD) -DSNUG_TESTS=ON
	@scripts/lint $(BUILD)

clean:
	rm -rf $(BUILD)

include $(wildcard make/*.mk)
