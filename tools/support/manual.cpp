#include "tools/support/manual.h"

#include <algorithm>

#include "formats/bytes/words.h"

namespace snug {
namespace {

constexpr size_t kHelpWidth = 80;
constexpr size_t kHelpColumn = 24;
constexpr std::string_view kInputNote = "Reads each FILE, or standard input if there is none or for -.";
constexpr std::string_view kStatusNote =
    "0 done or yes, 1 proved no, 2 bad usage or input, 3 undecided, 4 internal fault.";

std::string joined(const std::vector<std::string>& words, const std::string& between) {
  std::string text;
  for (const std::string& word : words) text += (text.empty() ? "" : between) + word;
  return text;
}

// The text starts in column `indent`.
std::string wrapped(std::string_view text, size_t indent) {
  std::string out;
  for (const std::string_view line : split(text, '\n')) {
    size_t column = indent;
    for (const std::string_view word : split(line, ' ')) {
      if (column > indent && column + 1 + word.size() > kHelpWidth) {
        out += "\n" + std::string(column = indent, ' ');
      }
      if (column > indent) out += ' ';
      out += word;
      column += word.size() + (column > indent ? 1 : 0);
    }
    out += '\n';
  }
  return out;
}

std::string heading_of(const Option& option) {
  const std::string value = option.choices.empty() ? option.value_name : joined(option.choices, "|");
  return option.is_operand() ? value : option.name + (value.empty() ? "" : " " + value);
}

std::string synopsis(const Usage& usage) {
  std::string line = usage.name + " [OPTION]...";
  for (const Option& option : usage.options) {
    if (option.is_operand()) line += " " + heading_of(option);
  }
  return line + " [FILE]...";
}

// Puts `escape` before each of the `special` characters.
std::string escaped(std::string_view text, std::string_view special, std::string_view escape = "\\") {
  std::string out;
  for (const char c : text) {
    if (special.find(c) != special.npos) out += escape;
    out += c;
  }
  return out;
}

std::string roff(std::string_view text) {
  std::string out = "\\&";
  for (const char c : text) {
    out += c == '\\' ? "\\e" : c == '-' ? "\\-" : c == '\'' ? "\\(aq" : c == '\n' ? "\n\\&" : std::string(1, c);
  }
  return out + "\n";
}

std::string in_shell_quotes(std::string_view text) { return "'" + escaped(text, "'", "'\\'") + "'"; }

bool takes_path(const Option& option) { return option.value_name == "FILE" || option.value_name == "DIR"; }

}  // namespace

std::string version_line(const Usage& usage) { return usage.name + " (Snug) " SNUG_VERSION "\n"; }

std::string help_text(const Usage& usage) {
  std::string out = usage.name + " - " + usage.summary + "\n\nUsage: " + synopsis(usage) + "\n\n";
  if (!usage.description.empty()) out += wrapped(usage.description, 0) + "\n";
  out += wrapped(kInputNote, 0) + "\nOptions:\n";
  for (const Option& option : usage.options) {
    const std::string heading = "  " + heading_of(option);
    const bool fits = heading.size() + 2 <= kHelpColumn;
    out += heading + (fits ? "" : "\n") + std::string(kHelpColumn - (fits ? heading.size() : 0), ' ');
    out += wrapped(option.help, kHelpColumn);
  }
  out += "\nExamples:\n";
  for (const Example& example : usage.examples) out += "  " + example.line + "\n      " + wrapped(example.purpose, 6);
  return out + "\n" + wrapped("Exit status: " + std::string(kStatusNote), 0);
}

std::string manual_page(const Usage& usage) {
  std::string out = ".TH " + usage.name + " 1 \"\" \"Snug " SNUG_VERSION "\" \"Snug Manual\"\n";
  out += ".SH NAME\n" + usage.name + " \\- " + usage.summary + "\n.SH SYNOPSIS\n" + roff(synopsis(usage));
  out += ".SH DESCRIPTION\n" + roff(usage.description) + ".PP\n" + roff(kInputNote) + ".SH OPTIONS\n";
  for (const Option& option : usage.options) out += ".TP\n\\fB" + roff(heading_of(option)) + "\\fR" + roff(option.help);
  out += ".SH EXAMPLES\n";
  for (const Example& example : usage.examples) {
    out += ".PP\n" + roff(example.purpose) + ".IP\n.EX\n" + roff(example.line) + ".EE\n";
  }
  return out + ".SH EXIT STATUS\n" + roff(kStatusNote) + ".SH SEE ALSO\n" +
         roff("The text format and the other commands are described in share/doc/snug, under the same prefix.");
}

std::string bash_completion(const Usage& usage) {
  std::vector<std::string> names;
  std::vector<std::string> operands;
  std::string cases;
  for (const Option& option : usage.options) {
    if (option.is_operand()) {
      operands = option.choices;
      continue;
    }
    names.push_back(option.name);
    if (option.value_name.empty() || takes_path(option)) continue;
    cases += "    " + option.name + ") words=" + in_shell_quotes(joined(option.choices, " ")) + " ;;\n";
  }
  const std::string function = "_snug_" + usage.name;
  return function + "() {\n  local words=\n  [[ $2 == -* ]] && words=" + in_shell_quotes(joined(names, " ")) +
         "\n  [[ $2 != -* && $COMP_CWORD == 1 ]] && words=" + in_shell_quotes(joined(operands, " ")) +
         "\n  case $3 in\n" + cases + "  esac\n  mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$2\")\n}\n" +
         "complete -o default -F " + function + " " + usage.name + "\n";
}

std::string zsh_completion(const Usage& usage) {
  std::string out = "#compdef " + usage.name + "\n_arguments";
  for (const Option& option : usage.options) {
    std::string entry = option.is_operand() ? "1" : "*" + option.name + "[" + escaped(option.help, "[]:\\") + "]";
    if (!option.value_name.empty()) entry += ":" + escaped(option.value_name, ":") + ":";
    entry += takes_path(option) ? "_files" : option.choices.empty() ? "" : "(" + joined(option.choices, " ") + ")";
    out += " \\\n  " + in_shell_quotes(entry);
  }
  return out + " \\\n  '*:file:_files'\n";
}

std::string fish_completion(const Usage& usage) {
  std::string out;
  for (const Option& option : usage.options) {
    out += "complete -c " + usage.name +
           (option.is_operand() ? " -n __fish_is_first_arg" : " -l " + option.name.substr(2));
    if (!option.is_operand() && !option.value_name.empty()) out += takes_path(option) ? " -r" : " -x";
    if (!option.choices.empty()) out += " -a '" + joined(option.choices, " ") + "'";
    out += " -d '" + escaped(option.help, "'\\") + "'\n";
  }
  return out;
}

}  // namespace snug
