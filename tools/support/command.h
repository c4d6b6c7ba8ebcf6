// What every command shares: options, help, errors and exit status (docs/commands.md). A main reads:
//
//   int main(int argc, char** argv) {
//     Command command("polyfoo", "do one thing to each shape", "A paragraph that says more.");
//     double error = 0.1;
//     command.option("--error", "E", error, parse_positive, "Stay within E (default 0.1)");
//     command.example("polyfoo --error 1 parts.snug", "Do it roughly");
//     return command.run(argc, argv, [&] {
//       return for_each_document(command.files(), [&](Document& document) { ...; print(document); return Exit::yes; });
//     });
//   }
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "formats/bytes/error.h"
#include "formats/document/values.h"
#include "tools/support/io.h"

namespace snug {

struct Option {
  std::string name;        // "--gap", or for an operand the same as `value_name`.
  std::string value_name;  // Empty for a flag. Completion offers paths for FILE and DIR.
  std::string help;
  std::vector<std::string> choices;
  std::function<void(const std::string&)> take;

  bool is_operand() const { return !name.starts_with('-'); }
};

struct Example {
  std::string line;
  std::string purpose;
};

// All that help, manual pages and completion are made from.
struct Usage {
  std::string name;
  std::string summary;  // One line, in lower case, with no full stop.
  std::string description;
  std::vector<Option> options = {};
  std::vector<Example> examples = {};
};

class Command {
 public:
  using Take = std::function<void(const std::string&)>;

  Command(std::string name, std::string summary, std::string description = "");

  // Options take effect in the order of the command line, once for each time that they are given. An InputError from
  // `take` or `parse` is reported with the option's name.
  void flag(std::string name, bool& target, std::string help);
  void flag(std::string name, const std::function<void()>& take, std::string help);
  void option(std::string name, std::string value_name, Take take, std::string help);
  void option(std::string name, std::string value_name, std::string& target, std::string help);
  // `parse` is one of formats/values.h, or like them. The target may be a std::optional.
  template <class Target, class Parse>
  void option(std::string name, std::string value_name, Target& target, Parse parse, std::string help) {
    const Take take = [&target, parse](const std::string& text) { target = parse(text); };
    option(std::move(name), std::move(value_name), take, std::move(help));
  }
  // One of some words. A name without dashes, such as OPERATION, makes it a required operand before the files.
  void choice(std::string name, std::string& target, std::vector<std::string> choices, std::string help);
  void example(std::string line, std::string purpose);

  // Parses the command line and runs `body`. An InputError, a failed write or a lack of memory gives status 2, and
  // any other exception status 4.
  int run(int argc, char** argv, const std::function<Exit()>& body);

  // The files named, or "-" for standard input. While an option is taken, only those that stand before it.
  const Files& files() const { return files_; }

 private:
  void parse(int argc, char** argv);

  Usage usage_;
  Files files_;
};

}  // namespace snug
