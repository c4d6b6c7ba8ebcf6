.PHONY: demo
demo: all
	$(BUILD)/bin/contain examples/shirt.snug > $(BUILD)/shirt.snug
	@grep '^result' $(BUILD)/shirt.snug
	$(BUILD)/bin/polycheck $(BUILD)/shirt.snug
	$(BUILD)/bin/polyconv --to svg $(BUILD)/shirt.snug > $(BUILD)/shirt.svg
	@echo "The picture is $(BUILD)/shirt.svg, and the commands are in $(BUILD)/bin."
