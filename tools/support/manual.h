// Help, manual pages and shell completion, all from the one table of a command's options.
#pragma once

#include <string>

#include "tools/support/command.h"

namespace snug {

std::string version_line(const Usage& usage);
std::string help_text(const Usage& usage);
std::string manual_page(const Usage& usage);
std::string bash_completion(const Usage& usage);
std::string zsh_completion(const Usage& usage);
std::string fish_completion(const Usage& usage);

}  // namespace snug
