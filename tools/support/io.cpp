#include "tools/support/io.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <ctime>
#include <filesystem>
#include <mutex>
#include <system_error>

#include "geometry/rounding.h"

namespace snug {
namespace {

constexpr size_t kOutputChunk = 1 << 16;

std::string command_name = "snug";
std::mutex output_lock;
std::string output;
bool document_is_open = false;

std::atomic<bool> interrupted = false;
std::atomic<bool> waiting_for_input = false;
std::atomic<std::int64_t> interrupt_milliseconds = 0;

std::string last_error() { return std::generic_category().message(errno); }

bool write_fully(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) bytes.remove_prefix(size_t(count));
  }
  return true;
}

void end_by(int signal_number) {
  std::signal(signal_number, SIG_DFL);
  std::raise(signal_number);
}

// The caller holds output_lock.
void send_output() {
  const bool sent = write_fully(STDOUT_FILENO, output);
  output.clear();
  if (sent) return;
  if (errno == EPIPE) end_by(SIGPIPE);
  throw OutputError("cannot write to standard output: " + last_error());
}

// `timeout` and some shells send one interrupt twice, so a second counts only after a while.
void on_interrupt(int signal_number) {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  const std::int64_t milliseconds = now.tv_sec * 1000 + now.tv_nsec / 1'000'000;
  if (!interrupted.exchange(true)) interrupt_milliseconds = milliseconds;
  if (waiting_for_input || milliseconds - interrupt_milliseconds > 1000) end_by(signal_number);
}

class InputFile {
 public:
  explicit InputFile(const std::string& path)
      : descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_ < 0) throw InputError(input_name(path) + ": " + last_error());
    if (isatty(descriptor_) != 0) note("reading from the terminal; end with Ctrl-D, or see --help");
  }
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile() { close(descriptor_); }

  size_t read_some(char* buffer, size_t size) const {
    flush_output();
    ssize_t count = 0;
    do {
      waiting_for_input = !interrupted;
      count = read(descriptor_, buffer, size);
      waiting_for_input = false;
    } while (count < 0 && errno == EINTR);
    if (count < 0) throw InputError("cannot read: " + last_error());
    return size_t(count);
  }

 private:
  int descriptor_;
};

// Reports an InputError and goes on.
template <class Step>
bool attempt(Exit& status, Step&& step) {
  try {
    step();
    return true;
  } catch (const InputError& error) {
    note(error.what());
  } catch (const LimitError& error) {
    note(error.what());
  }
  status = std::max(status, Exit::bad_input);
  return false;
}

}  // namespace

Exit for_each_document(const Files& files, const std::function<Exit(Document&)>& visit, Accept accept) {
  Exit status = Exit::yes;
  for (const std::string& path : files) {
    attempt(status, [&] {
      TextReader reader(open_input(path), input_name(path), accept);
      for (bool more = true; more;) {
        std::optional<Document> document;
        more = attempt(status, [&] { document = reader.next_document(); }) ? document.has_value() : reader.recover();
        attempt(status, [&] { status = std::max(status, document ? visit(*document) : Exit::yes); });
      }
    });
  }
  return status;
}

void for_each_record(const Files& files, const std::function<void(Record&)>& visit, Accept accept) {
  for (const std::string& path : files) {
    TextReader reader(open_input(path), input_name(path), accept);
    while (std::optional<Record> record = reader.next_record()) visit(*record);
  }
}

std::vector<Document> read_documents(const Files& files, Accept accept) {
  std::vector<Document> documents;
  for (const std::string& path : files) {
    TextReader reader(open_input(path), input_name(path), accept);
    while (std::optional<Document> document = reader.next_document()) documents.push_back(std::move(*document));
  }
  return documents;
}

ByteSource open_input(const std::string& path) {
  return
      [file = std::make_shared<InputFile>(path)](char* buffer, size_t size) { return file->read_some(buffer, size); };
}

std::string input_name(const std::string& path) { return path == "-" ? "<stdin>" : path; }

void print(const Document& document) {
  const std::lock_guard lock(output_lock);
  output += kHeaderLine;
  for (const Record& record : document.records) {
    append_record(output, record);
    if (output.size() >= kOutputChunk) send_output();
  }
  append_record(output, {Kind::end});
  send_output();
}

void print(const Record& record) {
  const std::lock_guard lock(output_lock);
  if (!document_is_open) output += kHeaderLine;
  document_is_open = record.kind != Kind::end;
  append_record(output, record);
  if (output.size() >= kOutputChunk) send_output();
}

void print_text(std::string_view text) {
  const std::lock_guard lock(output_lock);
  output += text;
  if (output.size() >= kOutputChunk) send_output();
}

void flush_output() {
  const std::lock_guard lock(output_lock);
  send_output();
}

void write_file(const std::string& named, std::string_view content) {
  namespace fs = std::filesystem;
  std::error_code unknown;
  // A device or a pipe cannot be replaced, only written to. Nor can /dev/stdout, even where it leads to a plain file.
  const bool in_place = named.starts_with("/dev/std") || named.starts_with("/dev/fd/") || named.starts_with("/proc/") ||
                        (fs::exists(named, unknown) && !fs::is_regular_file(named, unknown));
  const fs::path target = fs::canonical(named, unknown);
  const std::string path = in_place || target.empty() ? named : target.string();
  const std::string draft = in_place ? path : path + ".part" + std::to_string(getpid());
  const int descriptor = open(draft.c_str(), O_WRONLY | O_CLOEXEC | (in_place ? O_APPEND : O_CREAT | O_TRUNC), 0666);
  const bool done = descriptor >= 0 && write_fully(descriptor, content) &&
                    (in_place || (fsync(descriptor) == 0 && rename(draft.c_str(), path.c_str()) == 0));
  const std::string cause = last_error();
  if (descriptor >= 0) close(descriptor);
  if (done) return;
  if (!in_place) unlink(draft.c_str());
  throw OutputError("cannot write " + named + ": " + cause);
}

void note(const std::string& message) { write_fully(STDERR_FILENO, command_name + ": " + message + "\n"); }

void set_command_name(const std::string& name) { command_name = name; }

bool on_terminal() { return isatty(STDERR_FILENO) != 0; }

const std::atomic<bool>& interrupt_flag() {
  std::signal(SIGINT, on_interrupt);
  std::signal(SIGTERM, on_interrupt);
  return interrupted;
}

}  // namespace snug
