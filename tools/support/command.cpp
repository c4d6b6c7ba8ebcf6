#include "tools/support/command.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <map>

#include "formats/bytes/words.h"
#include "geometry/rounding.h"
#include "tools/support/manual.h"

namespace snug {
namespace {

// Thrown by an option that answers by itself, such as --help.
struct Answered {};

void add_common_options(Command& command, const Usage& usage) {
  const auto answer = [](const std::string& text) {
    print_text(text);
    throw Answered();
  };
  command.option(
      "--generate", "KIND",
      [&usage, answer](const std::string& kind) {
        answer((kind == "man"    ? manual_page
                : kind == "bash" ? bash_completion
                : kind == "zsh"  ? zsh_completion
                                 : fish_completion)(usage));
      },
      "Print the manual page, or completion for a shell");
  command.flag(
      "--help", [&usage, answer] { answer(help_text(usage)); }, "Print this help");
  command.flag(
      "--version", [&usage, answer] { answer(version_line(usage)); }, "Print the version");
}

void take(const Option& option, const std::string& value) {
  Origin::of(option.name).blame([&] {
    if (option.choices.empty()) return option.take(value);
    if (std::ranges::count(option.choices, lower(value)) > 0) return option.take(lower(value));
    std::string known;
    for (const std::string& choice : option.choices) known += (known.empty() ? "" : ", ") + choice;
    throw InputError(in_quotes(value) + " is not one of " + known);
  });
}

[[noreturn]] void refuse_option(const Usage& usage, const std::string& word) {
  std::vector<std::string_view> names;
  names.reserve(usage.options.size());
  for (const Option& option : usage.options) names.push_back(option.name);
  throw InputError("unknown option " + in_quotes(word) + "; the nearest is " + std::string(nearest_word(word, names)) +
                   ", and --help lists all");
}

}  // namespace

Command::Command(std::string name, std::string summary, std::string description)
    : usage_{std::move(name), std::move(summary), std::move(description)} {}

void Command::flag(std::string name, bool& target, std::string help) {
  flag(
      std::move(name), [&target] { target = true; }, std::move(help));
}

void Command::flag(std::string name, const std::function<void()>& take, std::string help) {
  option(
      std::move(name), "", [take](const std::string&) { take(); }, std::move(help));
}

void Command::option(std::string name, std::string value_name, Take take, std::string help) {
  usage_.options.push_back({std::move(name), std::move(value_name), std::move(help), {}, std::move(take)});
}

void Command::option(std::string name, std::string value_name, std::string& target, std::string help) {
  option(
      std::move(name), std::move(value_name), [&target](const std::string& text) { target = text; }, std::move(help));
}

void Command::choice(std::string name, std::string& target, std::vector<std::string> choices, std::string help) {
  option(std::move(name), "WORD", target, std::move(help));
  usage_.options.back().choices = std::move(choices);
}

void Command::example(std::string line, std::string purpose) {
  usage_.examples.push_back({std::move(line), std::move(purpose)});
}

void Command::parse(int argc, char** argv) {
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  std::map<const CLI::Option*, const Option*> options;
  for (const Option& option : usage_.options) {
    // CLI11 compares each new option with all the others, which takes as long as a small search.
    const auto may_name = [&](std::string_view word) { return word.starts_with(option.name); };
    if (option.is_operand() || (option.name != "--help" && std::none_of(argv + 1, argv + argc, may_name))) continue;
    const std::string names = option.name == "--help" ? "-h,--help" : option.name;
    CLI::Option* added = option.value_name.empty() ? app.add_flag(names)->disable_flag_override()
                                                   : app.add_option(names)->type_name(option.value_name);
    options[added->take_all()] = &option;
  }
  const CLI::Option* operands = app.add_option("FILE")->expected(0, -1)->allow_extra_args();
  // CLI11 would take a file named [a,b] for a list of two. A NUL, which no argument can hold, hides the bracket.
  std::vector<std::string> last_first;
  for (int i = argc - 1; i > 0; --i) last_first.push_back(argv[i] + std::string(argv[i][0] == '[' ? 1 : 0, '\0'));
  try {
    app.parse(last_first);
  } catch (const CLI::ParseError& error) {
    throw InputError(std::string(error.what()) + "; see --help");
  }
  for (const std::string& word : app.remaining()) {
    if (word != "--") refuse_option(usage_, word);
  }

  std::map<const CLI::Option*, size_t> times;
  for (const CLI::Option* given : app.parse_order()) {
    std::string value = given->results().at(times[given]++);
    std::erase(value, '\0');
    given == operands ? files_.push_back(value) : take(*options.at(given), value);
  }
  for (const Option& option : usage_.options) {
    if (!option.is_operand()) continue;
    if (files_.empty()) throw InputError(option.name + " is missing; see --help");
    take(option, files_.front());
    files_.erase(files_.begin());
  }
  if (files_.empty()) files_ = {"-"};
}

int Command::run(int argc, char** argv, const std::function<Exit()>& body) {
  set_command_name(usage_.name);
  const size_t first_common = usage_.options.size();
  add_common_options(*this, usage_);
  usage_.options[first_common].choices = {"man", "bash", "zsh", "fish"};
  const auto status_of = [](const std::function<Exit()>& step) {
    try {
      return step();
    } catch (const Answered&) {
      return Exit::yes;
    } catch (const InputError& error) {
      note(error.what());
    } catch (const LimitError& error) {
      note(error.what());
    } catch (const OutputError& error) {
      note(error.what());
    } catch (const std::bad_alloc&) {
      note("out of memory: the input is past the limit of what this process may use");
    } catch (const std::exception& error) {
      note(std::string("internal fault: ") + error.what());
      return Exit::fault;
    }
    return Exit::bad_input;
  };
  const Exit status = status_of([&] {
    parse(argc, argv);
    return body();
  });
  return int(std::max(status, status_of([] {
                        flush_output();
                        return Exit::yes;
                      })));
}

}  // namespace snug
