// How readers refuse their input.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <utility>

namespace snug {

// Bad input or bad usage, as opposed to a fault of Snug's. The message is for the user.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& message, bool names_file = false)
      : std::runtime_error(message), names_file_(names_file) {}
  bool names_file() const { return names_file_; }

 private:
  bool names_file_;
};

// Where something was read. Either part may be missing.
struct Origin {
  std::shared_ptr<const std::string> file = {};
  size_t line = 0;

  static Origin of(const std::string& file) { return {std::make_shared<const std::string>(file)}; }
  Origin at(size_t other_line) const { return {file, other_line}; }
  // "file:line: message"
  std::string say(const std::string& message) const {
    return file ? *file + (line > 0 ? ":" + std::to_string(line) : "") + ": " + message : message;
  }
  [[noreturn]] void fail(const std::string& cause) const { throw InputError(say(cause), file != nullptr); }

  // Runs `step`, and puts this place before the message of any InputError.
  template <class Step>
  auto blame(Step&& step) const {
    try {
      return step();
    } catch (const InputError& error) {
      fail(error.what());
    }
  }
};

}  // namespace snug
