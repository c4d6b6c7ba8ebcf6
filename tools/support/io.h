// A command's input, output, messages and signals.
#pragma once

#include <atomic>
#include <functional>
#include <string>
#include <vector>

#include "formats/text/text.h"

namespace snug {

enum class Exit { yes = 0, no = 1, bad_input = 2, undecided = 3, fault = 4 };

// A write that failed. Unlike bad input, it ends the command.
class OutputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Paths, with "-" for standard input.
using Files = std::vector<std::string>;

// Returns the highest status. A bad document, or an InputError from `visit`, is reported and counts as status 2; the
// documents after it are still visited.
Exit for_each_document(const Files& files, const std::function<Exit(Document&)>& visit,
                       Accept accept = Accept::regions);
// In constant memory, each document's Kind::end included. The first error is thrown.
void for_each_record(const Files& files, const std::function<void(Record&)>& visit, Accept accept = Accept::regions);
// The first error is thrown.
std::vector<Document> read_documents(const Files& files, Accept accept = Accept::regions);

// An open file, or standard input for "-".
ByteSource open_input(const std::string& path);
// How messages name a path.
std::string input_name(const std::string& path);

// These write to standard output, and may be called from any thread. A closed pipe ends the process quietly; any other
// failure is thrown. A document is sent at once. The rest is sent before the command waits for input, or ends.
void print(const Document& document);
// The header is written before a document's first record. Kind::end closes the document.
void print(const Record& record);
void print_text(std::string_view text);
void flush_output();

// Replaces the file in one step, so that a crash leaves the old content or the new.
void write_file(const std::string& named, std::string_view content);

// "command: message" on standard error.
void note(const std::string& message);
void set_command_name(const std::string& name);
// Whether standard error is a terminal, and so the place for progress.
bool on_terminal();

// From the first call on, SIGINT and SIGTERM set this flag. One that comes over a second later ends the process, as
// does one that comes while the command waits for input.
const std::atomic<bool>& interrupt_flag();

}  // namespace snug
