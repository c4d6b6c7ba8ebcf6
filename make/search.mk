# Long checks and benchmarks of the search. FOLDER holds the instances; see docs/results.md.
PLANTED ?= 10000
FOLDER ?= pipelines/instances
LIMIT ?= 60
TABLE ?= $(BUILD)/search.tsv

.PHONY: planted sabotage bench-sheets races ranker bench-search bench-small bench-proofs bench-markers bench-jobs
planted:
	@scripts/install-packages build test
	cmake -S . -B $(BUILD) -DSNUG_TESTS=ON
	cmake --build $(BUILD) --parallel $(JOBS) --target planted proof_test prove_test search_test
	SNUG_AUDIT=1 $(BUILD)/tests/planted $(PLANTED)
	SNUG_AUDIT=1 SNUG_PLANTED=$(PLANTED) $(BUILD)/tests/prove_test --gtest_filter='Sectors.*:Standoffs.*:CutMaker.*'
	SNUG_PLANTED=$(PLANTED) $(BUILD)/tests/proof_test
	SNUG_AUDIT=1 SNUG_PLANTED=$(PLANTED) $(BUILD)/tests/search_test --gtest_filter='Search.*:CutOrder.*'

sabotage:
	@scripts/install-packages build test
	scripts/sabotage $(BUILD)/sabotage
	cmake -S . -B $(BUILD)
	cmake --build $(BUILD) --parallel $(JOBS) --target contain proofcheck
	scripts/sabotage-proofs $(BUILD)

races:
	@scripts/install-packages build test
	cmake -S . -B $(BUILD)/races -DSNUG_SANITIZE=thread
	cmake --build $(BUILD)/races --parallel $(JOBS) --target contain compact
	scripts/races $(BUILD)/races/bin

ranker:
	@scripts/install-packages build test
	cmake -S . -B $(BUILD) -DSNUG_TESTS=ON
	cmake --build $(BUILD) --parallel $(JOBS) --target fit_ranker
	$(BUILD)/benchmarks/fit_ranker >$(BUILD)/fitted.cpp
	mv $(BUILD)/fitted.cpp lib/prove/sectors/ranking/fitted.cpp

bench-search: all
	@scripts/install-packages measure
	PATH=$(abspath $(BUILD))/bin:$$PATH benchmarks/search $(FOLDER) --time-limit $(LIMIT) $(FLAGS) | tee $(TABLE)
	@test -z "$(AGAINST)" || benchmarks/compare $(AGAINST) $(TABLE)

bench-small: all
	PATH=$(abspath $(BUILD))/bin:$$PATH benchmarks/small $(FOLDER) $(FLAGS)

bench-proofs: all
	@scripts/install-packages measure
	PATH=$(abspath $(BUILD))/bin:$$PATH benchmarks/proofs $(FOLDER) $(FLAGS)

bench-sheets: all
	@scripts/install-packages measure
	PATH=$(abspath $(BUILD))/bin:$$PATH benchmarks/sheets $(FOLDER) $(LIMIT)

bench-markers: all
	@scripts/install-packages measure
	PATH=$(abspath $(BUILD))/bin:$$PATH benchmarks/markers $(FOLDER) $(or $(JOB),all) $(LIMIT)

bench-jobs: all
	@scripts/install-packages measure
	PATH=$(abspath $(BUILD))/bin:$$PATH benchmarks/jobs $(FOLDER) $(LIMIT)
