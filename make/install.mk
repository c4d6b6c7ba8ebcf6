# Installing and packaging (docs/install.md).
PREFIX ?= /usr/local

.PHONY: install uninstall package test-package
install: all
	@DESTDIR="$(DESTDIR)" scripts/install "$(BUILD)" "$(PREFIX)"

uninstall:
	@DESTDIR="$(DESTDIR)" scripts/uninstall "$(PREFIX)"

package: all
	@scripts/install-packages package
	@cpack --config $(BUILD)/CPackConfig.cmake

# Slow: it builds Snug once more, through FetchContent from a git clone of the last commit.
test-package: package
	@PATH="$(abspath $(BUILD))/bin:$$PATH" bash tests/install/package.sh
