# `make fuzz-NAME` runs tests/fuzz/NAME.cpp under libFuzzer, ASan and UBSan, seeded from tests/corpus/NAME.
# `make fuzz` runs them all. What a run learns and finds stays in $(FUZZ_BUILD).
FUZZ_BUILD ?= $(BUILD)-fuzz
FUZZ_SECONDS ?= 600
FUZZERS := $(basename $(notdir $(wildcard tests/fuzz/*.cpp)))

.PHONY: fuzz fuzz-setup $(FUZZERS:%=fuzz-%)
fuzz: $(FUZZERS:%=fuzz-%)

fuzz-setup:
	@scripts/install-packages build fuzz
	@cmake -S . -B $(FUZZ_BUILD) -DCMAKE_CXX_COMPILER=clang++ -DSNUG_FUZZ=ON -DSNUG_SANITIZE=address,undefined

$(FUZZERS:%=fuzz-%): fuzz-%: fuzz-setup
	@cmake --build $(FUZZ_BUILD) --parallel $(JOBS) --target fuzz_$*
	@mkdir -p $(FUZZ_BUILD)/corpus/$*
	$(FUZZ_BUILD)/bin/fuzz_$* -max_total_time=$(FUZZ_SECONDS) -timeout=60 -rss_limit_mb=4096 -max_len=8192 \
	  -artifact_prefix=$(FUZZ_BUILD)/$*- $(FUZZ_BUILD)/corpus/$* $(wildcard tests/corpus/$*)
